//! Code files: no panic, and a code that is read is written and read back the same.
#![no_main]

use scrt::gf::{Binary8, Field, Prime};
use scrt_cli::code_file::{self, CodeFile};
use scrt_cli::failure::Failure;

fn check<F: Field>(file: &CodeFile) -> Result<(), Failure> {
    let Ok(field) = F::new(file.spec()) else { return Ok(()) };
    // A long code is valid, but too slow to set up at every run.
    let short = |length, _| scrt::Code::<F>::check_dimension(64, length);
    let code = file.code_if(field.clone(), &short)?;
    let written = code_file::write(code.ring(), code.support().definition(), code.dimension());
    assert_eq!(
        CodeFile::from_bytes("written", written.as_bytes()).unwrap().code(field).unwrap(),
        code
    );
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = CodeFile::from_bytes("code", bytes)
        .and_then(|file| check::<Binary8>(&file).and(check::<Prime>(&file)));
    if let Err(failure) = outcome {
        assert!(failure.to_string().chars().all(|c| c == '\n' || !c.is_control()));
    }
});
