//! Warnings, and the hex notation, through the command.

use crate::Folder;

const AES: &str = "family = 'reed-solomon'\nfield = 'GF(2^8)'\nmodulus = 't^8 + t^4 + t^3 + t + 1'\n\
                   dimension = 1\npoints = [0, 1, 't']";

#[test]
fn a_warning_comes_once_a_run_with_its_first_place() {
    let words = "(t, t, t)\n".to_owned() + &"(α, α, α)\n".repeat(5000);
    let run = Folder::new(AES).run("decode code.toml --threads 4", words);
    assert_eq!((run.status, run.out), (Some(0), "a\n".repeat(5001)));
    assert!(run.err.starts_with("warning: standard input, line 2: `α`"), "{}", run.err);
    assert_eq!(run.err.lines().count(), 1);

    let folder = Folder::with_new("--family reed-solomon --field 2^20 --length 1 --dimension 1");
    assert!(folder.run("weight code.toml", "z2").err.contains("GAP"));
    assert_eq!(folder.run("weight code.toml", "z+z2").ok(), "1\n");
}

#[test]
fn a_tower_is_warned_of_unless_the_file_settles_it() {
    let info = |keys: &str| {
        let code = format!("field = 'GF(4^4)'\ndimension = 1\nmoduli = ['X']\n{keys}");
        Folder::new(code).run("info code.toml --json", "")
    };
    let run = info("");
    assert!(run.err.contains("subfield = \"GF(4)\"") && run.err.contains("twist = 1"), "{run:?}");
    assert_eq!(info("twist = 1").ok(), run.out);
    assert_eq!(info("subfield = 'GF(4)'").ok(), info("twist = 2").ok());
    info("subfield = 'GF(8)'").refused(&["line 4", "no subfield"]);

    let written = Folder::with_new("--field GF(4^4) --length 3 --dimension 1").read("code.toml");
    assert!(written.contains("subfield = \"GF(4)\"\ntwist = 2\n"), "{written}");
}

#[test]
fn hex_goes_through_every_command() {
    let run = |command: &str, input: &str| {
        Folder::new(AES).run(&format!("{command} code.toml --notation hex"), input)
    };
    let message = run("random --seed 1", "").ok();
    let codeword = run("encode", &message).ok();
    assert_eq!(codeword, message.trim().repeat(3) + "\n");
    assert_eq!(run("decode", &run("corrupt --weight 1", &codeword).ok()).ok(), message);
    assert_eq!(run("decode --output codeword", "?? FE ??").ok(), "fefefe\n");
    assert_eq!(run("lift", "07:07:07").ok(), "070000\n");
    assert_eq!(run("weight", "00ab01").ok(), "2\n");
    let failed = run("decode", "010203");
    assert_eq!((failed.status, failed.out.as_str()), (Some(1), "failure\n"));
    run("decode", "010101\n0101x1").refused(&["line 2, column 5", "hexadecimal"]);
}
