//! The command against the data in the repository: SageMath's values, the workloads, typed input,
//! and what earlier releases stored.

use std::collections::BTreeMap;
use std::fs::read_to_string;
use std::path::PathBuf;

use scrt::gf::Kernels;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::{Folder, Run, repository, utf16};

/// JSON members left as text, since their integers have up to 1024 bits.
type Members = BTreeMap<String, Box<RawValue>>;

fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let entries = repository()
        .join("data")
        .join(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths: Vec<_> = entries.filter(|path| path.to_str().unwrap().ends_with(ending)).collect();
    assert!(!paths.is_empty());
    paths
}

fn check_decoders(folder: &Folder, words: &str, messages: &str) {
    let algorithms =
        ["linear", "euclid", "half-gcd"].map(|algorithm| (algorithm, Kernels::detect()));
    for (algorithm, kernels) in
        Kernels::available().into_iter().map(|kernels| ("auto", kernels)).chain(algorithms)
    {
        let mut command =
            folder.command(&format!("decode code.toml --notation int --algorithm {algorithm}"));
        let run = Run::of(command.env("SCRT_KERNELS", kernels.name()), words);
        assert_eq!(
            (run.status, &*run.out),
            (Some(messages.contains("null").into()), messages),
            "{algorithm}, {kernels}"
        );
    }
}

#[derive(Deserialize)]
struct Vector {
    info: Members,
    lclm: Box<RawValue>,
    cases: Vec<Members>,
}

fn check_vectors(name: &str) {
    for path in files(name, "json") {
        println!("{}", path.display());
        let folder = Folder::new(read_to_string(path.with_extension("toml")).unwrap());
        let Vector { mut info, lclm, cases } =
            serde_json::from_str(&read_to_string(&path).unwrap()).unwrap();
        let run = |arguments: &str, input: &str| {
            folder.run(&format!("{arguments} code.toml --notation int"), input).ok()
        };
        let reported: Members = serde_json::from_str(&run("info --json", "")).unwrap();
        info.insert("lclm".to_owned(), lclm);
        for (key, value) in &info {
            assert_eq!(reported[key].get().replace(' ', ""), value.get().replace(' ', ""), "{key}");
        }

        let column =
            |key: &str| cases.iter().map(|case| format!("{}\n", case[key])).collect::<String>();
        for (command, from, to) in [
            ("encode", "message", "codeword"),
            ("lift", "received", "lift"),
            ("weight", "error", "weight"),
        ] {
            assert_eq!(run(command, &column(from)), column(to), "{command}");
        }
        check_decoders(&folder, &column("received"), &column("decoded"));
        for part in ["codeword", "error"] {
            assert_eq!(
                run(&format!("decode --output {part}"), cases[0]["received"].get()).trim(),
                cases[0][part].get()
            );
        }
        let Some(text) = cases[0].get("text") else { continue };
        let text: BTreeMap<String, String> = serde_json::from_str(text.get()).unwrap();
        for (command, from, to) in [
            ("encode", "message", "codeword"),
            ("lift", "received", "lift"),
            ("decode", "received", "message"),
        ] {
            assert_eq!(
                folder.run(&format!("{command} code.toml"), &text[from]).ok().trim(),
                text[to],
                "{command}"
            );
        }
    }
}

#[test]
fn the_values_of_sagemath() {
    check_vectors("sagemath");
}

#[test]
fn our_published_vectors() {
    check_vectors("vectors");
}

#[test]
fn the_workloads() {
    for path in files("workloads", "toml") {
        let [code, words, messages] = ["toml", "words", "messages"]
            .map(|kind| read_to_string(path.with_extension(kind)).unwrap());
        check_decoders(&Folder::new(code), &words, &messages);
    }
}

#[derive(Deserialize)]
struct Case {
    name: String,
    code: String,
    args: Vec<String>,
    stdin: String,
    stdout: Option<String>,
    #[serde(default)]
    exit: i32,
    #[serde(default)]
    mentions: Vec<String>,
    encoding: Option<String>,
    #[serde(default)]
    reports: BTreeMap<String, serde_json::Value>,
}

#[test]
fn input_as_people_have_it() {
    for case in files("inputs", "json")
        .iter()
        .flat_map(|path| serde_json::from_str::<Vec<Case>>(&read_to_string(path).unwrap()).unwrap())
    {
        let encode = |text: &str| match case.encoding.as_deref() {
            None => text.as_bytes().to_vec(),
            Some("utf-8-sig") => format!("\u{feff}{text}").into_bytes(),
            Some("utf-16") => utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            Some("latin-1") => text.chars().map(|c| c as u8).collect(),
            Some(other) => panic!("{other}"),
        };
        let run = Folder::new(encode(&case.code))
            .run(&format!("{} code.toml", case.args.join(" ")), encode(&case.stdin));
        let mentioned =
            case.mentions.iter().all(|word| run.err.to_lowercase().contains(&word.to_lowercase()));
        assert!(
            run.status == Some(case.exit)
                && mentioned
                && case.stdout.is_none_or(|out| out == run.out),
            "{}: {run:?}",
            case.name
        );
        for (key, value) in case.reports {
            let reported: serde_json::Value = serde_json::from_str(&run.out).unwrap();
            assert_eq!(reported[&key], value, "{}: {key}", case.name);
        }
    }
}

/// Each line of a release's `commands` is the arguments, then `>` and the file of the output.
#[test]
fn what_each_release_stored_still_opens() {
    for release in files("fixtures", "") {
        for line in read_to_string(release.join("commands")).unwrap().lines() {
            let (arguments, output) = line.split_once(" > ").unwrap();
            let run = Run::of(Folder::new("").command(arguments).current_dir(&release), "");
            let expected = read_to_string(release.join(output)).unwrap();
            // The last digits of an interval are not stored data.
            let counts = |text: &str| {
                text.lines()
                    .map(|row| row.split(',').take(5).collect::<Vec<_>>().join(","))
                    .collect::<Vec<_>>()
            };
            assert!(
                run.out == expected
                    || output.ends_with(".csv") && counts(&run.out) == counts(&expected),
                "{line}: {run:?}"
            );
        }
    }
}

/// Beside each of a release's code files are the results of a campaign on it.
#[test]
fn fingerprints_are_those_in_stored_results() {
    for release in files("fixtures", "") {
        let paths = release.read_dir().unwrap().map(|entry| entry.unwrap().path());
        for code in paths.filter(|path| path.extension() == Some("toml".as_ref())) {
            let stored = read_to_string(code.with_extension("json")).unwrap();
            let stored: serde_json::Value = serde_json::from_str(&stored).unwrap();
            let info = Folder::new(read_to_string(&code).unwrap()).run("info code.toml", "").ok();
            assert!(info.contains(stored["code"]["fingerprint"].as_str().unwrap()), "{code:?}");
        }
    }
}
