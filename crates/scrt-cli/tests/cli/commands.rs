//! Each command's contract.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::{CODE, Folder, MESSAGE, Run, WORD};

#[test]
fn the_demo_shows_the_papers_values() {
    let demo = Folder::new("").run("demo", "").ok();
    let v = "V = (a^10 + a^9 + a^5 + a^4 + 1)*X^2 + (a^10 + a^9 + a^7 + a^6 + a^4 + a^2 + a)*X + 1";
    assert!(demo.contains(v) && demo.ends_with("f = X^3 + a*X^2 + a^7*X + 1\n"), "{demo}");
    assert!(
        CODE.lines()
            .filter(|line| line.contains("X^2"))
            .all(|line| demo.contains(line.trim_matches([' ', '"', ','])))
    );
}

#[test]
fn the_pipeline_works_in_every_family_and_notation() {
    for flags in [
        "--field GF(4) --length 30",
        "--field GF(2^128) --degrees 2,2,3,3 --twist -32",
        "--field GF(5^3) --length 13 --family skew-reed-solomon",
        "--field GF(3^40) --length 10 --family Gabidulin",
        "--field GF(65537^2) --length 11 --family linearized_reed_solomon",
        "--field 2^64-59 --length 10 --family reed-solomon",
        "--field GF(9) --modulus x^2+1 --twist 0 --degrees 1,1,2,2,2,2",
    ] {
        let folder = Folder::with_new(&format!("{flags} --dimension 2"));
        for (notation, interleaving) in
            [("text", ""), ("int", " --horizontal 2"), ("text", " --vertical 3")]
        {
            let run = |command: &str, input: &str| {
                folder.run(&format!("{command} code.toml --notation {notation}"), input).ok()
            };
            let messages = run("random --count 6", "");
            let received =
                run(&format!("corrupt --weight 4{interleaving}"), &run("encode", &messages));
            assert_eq!(run(&format!("decode{interleaving}"), &received), messages, "{flags}");
            let errors = run(&format!("decode --output error{interleaving}"), &received);
            assert!(
                run(&format!("weight{interleaving}"), &errors).lines().all(|weight| weight == "4")
            );
        }
    }
}

#[test]
fn a_seed_fixes_the_output_on_any_threads_and_kernels() {
    let (folder, words) = (Folder::new(CODE), WORD.repeat(1500));
    for arguments in [
        "corrupt code.toml --weight 3 --notation int",
        "random code.toml --count 9",
        "new --field 2^16 --length 99 --dimension 9",
    ] {
        let run = |flags: &str, kernels| {
            Run::of(
                folder.command(&format!("{arguments}{flags}")).env("SCRT_KERNELS", kernels),
                &words,
            )
            .ok()
        };
        let first = run(" --seed 5 --threads 1", "portable");
        assert!(
            first == run(" --seed 5 --threads 3", "auto")
                && first != run(" --seed 6", "")
                && run("", "") != run("", "")
        );
    }
    Run::of(folder.command("demo").env("SCRT_KERNELS", "portabel"), "")
        .refused(&["portabel", "portable"]);
}

#[test]
fn results_come_while_the_input_is_still_open() {
    let folder = Folder::new(CODE);
    let mut command = folder.command("decode code.toml - --notation int");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for _ in 0..3 {
        input.write_all(WORD.as_bytes()).unwrap();
        assert_eq!(output.next().unwrap().unwrap(), MESSAGE.trim());
    }
    input.write_all(b"[1]\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn failures_keep_their_place_and_earlier_results_are_written() {
    let (folder, far) = (Folder::new(CODE), "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]\n");
    let run = folder.run("decode code.toml --notation int", [WORD, far, WORD].concat());
    assert_eq!((run.status, run.out), (Some(1), [MESSAGE, "null\n", MESSAGE].concat()));
    let run = folder.run("decode code.toml --vertical 2", "(?, ?, ?, ?, 0)\n(0, 0, 0, 0, 0)\n");
    assert_eq!((run.status, &*run.out), (Some(1), "failure\nfailure\n"));

    let input = WORD.repeat(1000) + &WORD.replace("828", "8280") + WORD;
    let run = folder.run("decode code.toml --notation int --threads 4", input).refused(&[
        "line 1001, column 30",
        "8280",
        "^^^^",
    ]);
    assert_eq!(run.out, MESSAGE.repeat(1000));
    let run = folder
        .run("decode code.toml --notation int --horizontal 2", WORD.repeat(3))
        .refused(&["line 3", "2 words"]);
    assert_eq!(run.out, MESSAGE.repeat(2));
}

#[test]
fn erasures_and_explanations() {
    let (folder, erased) = (Folder::new(CODE), WORD.replace("362", "null"));
    assert_eq!(
        folder.run("decode code.toml --notation int", [&erased, WORD, &erased].concat()).ok(),
        MESSAGE.repeat(3)
    );
    assert!(
        folder
            .run("decode code.toml --notation int --output error", &erased)
            .ok()
            .starts_with("[null, null, 1139")
    );
    let run = folder.run("decode code.toml --notation int --explain", WORD);
    assert!(
        run.out == MESSAGE
            && ["Y = [254,", "V = [1,", "Q = [1,", "error = [417,"]
                .iter()
                .all(|text| run.err.contains(text))
    );
}

#[test]
fn requests_that_cannot_be_met() {
    let folder = Folder::with_new("--field 4 --degrees 2,2 --dimension 1");
    for (arguments, mentions) in [
        ("corrupt code.toml --weight 3", &["2 and 4"][..]),
        ("simulate code.toml --weights 0-9 --trials 1", &["weight 9"]),
        ("simulate code.toml --weights 2 --trials 1 --shard 0/2", &["from 1"]),
        ("corrupt code.toml --weight 2 --vertical 4000000000", &["interleaved words"]),
        ("decode code.toml --horizontal 2 --vertical 2", &["cannot be used"]),
        ("decode code.toml absent\u{1b}[2J.txt", &["cannot open absent"]),
        ("decode code.toml --algorithm \u{1b}[2J\u{7}", &["invalid value"]),
        ("decode .", &["cannot"]),
        ("new --field 2^8 --family gabidulin --length 9 --dimension 1", &["largest length is 8"]),
        ("new --field 4 --length 65537 --dimension 1", &["65536"]),
        ("new --field 4 --length 5 --dimension 6", &["dimension", "6"]),
        ("new --field 6 --length 5 --dimension 1", &["--field", "prime"]),
        ("new --field 4 --family reed-solomon --twist 1 --length 3 --dimension 1", &["--twist"]),
    ] {
        folder.run(arguments, "").refused(mentions);
    }
    folder.run("decode -", CODE).refused(&["standard input"]);
}

#[test]
fn every_command_has_help_with_an_example() {
    let folder = Folder::new("");
    for command in [
        "demo",
        "new",
        "info",
        "random",
        "encode",
        "corrupt",
        "decode",
        "weight",
        "lift",
        "simulate",
        "merge",
        "completions",
    ] {
        assert!(
            folder
                .run(&format!("{command} --help"), "")
                .ok()
                .split_once("Example:")
                .unwrap()
                .1
                .contains(&format!("scrt {command}"))
        );
    }
    assert_eq!(folder.run("--version", "").ok(), format!("scrt {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.run("completions zsh", "").ok().contains("half-gcd"));
}

#[test]
fn new_refuses_what_the_rank_families_cannot_have() {
    for (flags, mention) in [
        ("--family augmented-gabidulin --length 20 --rank 2", "rank of the points"),
        ("--family q-crt --length 9 --auxiliary-degree 7", "N − α"),
        ("--family q-crt --degrees 2,2", "irreducible"),
        ("--family gabidulin --length 4 --rank 2", "--rank"),
        ("--length 4 --auxiliary-degree 1", "--auxiliary-degree"),
    ] {
        let run = Folder::new("").run(&format!("new --field GF(2^8) --dimension 3 {flags}"), "");
        assert!(run.status == Some(2) && run.err.contains(mention), "{flags}: {run:?}");
    }
}

#[test]
fn new_takes_a_root_as_a_code_file_does() {
    let new = "--family cyclic-reed-solomon --field 256 --modulus 0x187 --length 9 --dimension 3";
    let file = |root| Folder::with_new(&format!("{new} --root {root}")).read("code.toml");
    assert_eq!(file("173"), file("a^11"));
    Folder::new("").run(&format!("new {new} --root 1"), "").refused(&["order of the root"]);
}
