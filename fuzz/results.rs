//! Simulation results: what is accepted can be shown, merged, stored and read back.
#![no_main]

use scrt_cli::results::Results;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Results::from_bytes("results", bytes) {
        Ok(mut results) => {
            let copy = Results::from_bytes("copy", results.json().as_bytes()).unwrap();
            assert_eq!((copy.table(), copy.csv()), (results.table(), results.csv()));
            assert!(results.plot().unwrap().trim_end().ends_with("</svg>"));
            assert!(results.merge(&copy).is_err());
        }
        Err(failure) => assert!(failure.to_string().chars().all(|c| c == '\n' || !c.is_control())),
    }
});
