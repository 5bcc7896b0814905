//! Input past the limits, and output that goes nowhere.

use std::io::Write;
use std::process::{Child, Stdio};

use crate::{CODE, Folder, Run, WORD};

/// Writes the text again and again, until the command stops reading.
fn feed(mut child: Child, head: &str, repeated: &str) -> Run {
    let (mut input, chunk) =
        (child.stdin.take().unwrap(), repeated.repeat((1 << 16) / repeated.len()));
    _ = input.write_all(head.as_bytes());
    while input.write_all(chunk.as_bytes()).is_ok() {}
    child.wait_with_output().unwrap().into()
}

fn spawn(folder: &Folder, arguments: &str) -> Child {
    folder
        .command(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn endless_input_is_refused() {
    let folder = Folder::new(CODE);
    feed(spawn(&folder, "decode code.toml"), "", "a + ").refused(&["line 1", "256 MiB"]);
    feed(spawn(&folder, "decode code.toml"), "\n(", &format!("{}\n", "a + ".repeat(1000)))
        .refused(&["line 2", "256 MiB"]);
    feed(spawn(&folder, "decode code.toml"), "", "(\n").refused(&["128"]);
    feed(spawn(&folder, "info -"), "", &format!("#{}\n", "-".repeat(4000))).refused(&["256 MiB"]);
    feed(spawn(&folder, "info -"), "points = [\n", &format!("{}\n", "1,".repeat(1000)))
        .refused(&["65536"]);
}

#[test]
fn a_matrix_of_many_short_rows_fails_at_its_first() {
    let rows = format!("[{}{}]", WORD, "[]".repeat(100_000));
    let run = Folder::new(CODE).run("decode code.toml --notation int", rows);
    assert_eq!(run.refused(&["line 2, column 1", "has 0"]).out, crate::MESSAGE);
}

#[test]
fn expressions_past_a_limit_are_refused() {
    let folder = Folder::new(CODE);
    for (message, limit) in [
        ("(".repeat(1_000_000), "128"),
        (format!("{}X{}", "(".repeat(129), ")".repeat(129)), "128"),
        (format!("a{}", "^9".repeat(100_000)), "128"),
        ("a^9^9^9^9".to_owned(), "limit"),
        ("X^65537".to_owned(), "65536"),
        ("(X + a)^60000*0 + ".repeat(1000) + "1", "limit"),
        ("X + ".repeat(50_000) + "? + 1", "column 200001"),
    ] {
        folder.run("encode code.toml", message).refused(&["line 1", limit]);
    }
    let deepest = format!("{}X{}", "(".repeat(128), ")".repeat(128));
    assert_eq!(folder.run("encode code.toml", deepest).ok(), "(X, X, X, X, X)\n");
}

#[test]
fn codes_past_a_limit_are_refused_before_their_set_up() {
    let points = |count| {
        format!(
            "family = \"reed-solomon\"\nfield = \"GF(65537)\"\ndimension = 1\npoints = {:?}",
            (0..count).collect::<Vec<u32>>()
        )
    };
    Folder::new(points(65537)).run("info code.toml", "").refused(&["line 4", "65536"]);
    Folder::new(points(65536))
        .run("decode code.toml --algorithm linear", "")
        .refused(&["8192", "65536"]);
    Folder::new(points(65536)).run("decode code.toml --horizontal 65", "").refused(&["64"]);
    let moduli = |list: &str| {
        Folder::new(format!("field = \"GF(4)\"\ndimension = 1\nmoduli = {list}"))
            .run("info code.toml --json", "")
    };
    moduli("[\"X^65536 + 1\", \"X\"]").refused(&["column 26", "65536"]);
    moduli(&"[".repeat(1_000_000)).refused(&["nesting, 80"]);
    // Only the facts that take a factorisation are left out.
    let run = moduli("[\"X^5000 + a\"]");
    assert!(
        run.status == Some(0)
            && run.out.contains("\"minimum_distance\": null")
            && run.err.contains("4096")
    );
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::new(CODE);
    for arguments in ["decode code.toml --notation int", "random code.toml --count 99999999999"] {
        let mut child = spawn(&folder, arguments);
        drop(child.stdout.take());
        assert_eq!(feed(child, "", WORD).ok(), "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new(CODE);
    for arguments in [
        "decode code.toml --notation int",
        "demo",
        "--help",
        "simulate code.toml --weights 1 --trials 1",
    ] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        Run::of(folder.command(arguments).stdout(full), WORD).refused(&["No space left"]);
    }
}
