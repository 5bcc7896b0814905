//! Code files: no panic, and a code that is read decodes, and is written and read back the same.
#![no_main]

use scrt_cli::failure::Failure;
use scrt_runtime::{CodeFile, keyed_rng};

fn check(bytes: &[u8]) -> Result<(), Failure> {
    let file = CodeFile::from_bytes("code", bytes)?;
    // A long code is valid, but too slow to set up at every run.
    if file.spec().definition().length() > 64 {
        return Ok(());
    }
    let code = file.code()?;
    let written = CodeFile::from_bytes("written", code.spec().to_toml().as_bytes()).unwrap();
    assert_eq!(written.spec(), code.spec());
    let message = code.random_message(&mut keyed_rng(&[0]));
    let decoded = code.decode(&code.encode(&message).unwrap()).unwrap();
    assert_eq!(decoded.unwrap().message(), &message);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(failure) = check(bytes) {
        assert!(failure.to_string().chars().all(|c| c == '\n' || !c.is_control()));
    }
});
