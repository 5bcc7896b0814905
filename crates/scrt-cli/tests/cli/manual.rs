//! Runs the commands that the manual shows.
//!
//! The `sh` blocks of a page run in order in one folder, with at most 200 trials. A `toml` block
//! becomes `code.toml`, and a `text` block right after an `sh` block is its output. A `bash` block
//! needs other tools, and does not run.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::{BINARY, Folder, Run, repository};

fn with_few_trials(script: &str) -> String {
    let mut parts = script.split("--trials ");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |script, part| {
        script + "--trials 200" + part.trim_start_matches(|c: char| c.is_ascii_alphanumeric())
    })
}

#[test]
fn the_commands_of_the_manual_run() {
    let docs = repository().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().unwrap() == "md")
        .chain(["README.md", "crates/scrt-cli/README.md"].map(|page| repository().join(page)));
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut count = 0;
    for page in pages {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), Folder::new(""));
        let parts: Vec<&str> = text.split("```").collect();
        for index in (1..parts.len()).step_by(2) {
            let (language, block) = parts[index].split_once('\n').unwrap();
            if language == "toml" {
                folder.write("code.toml", block);
            } else if language == "sh" {
                let mut shell = Command::new("bash");
                shell.args([
                    "-eo",
                    "pipefail",
                    "-c",
                    &format!("exec 2>&1\n{}", with_few_trials(block)),
                ]);
                let run = Run::of(shell.env("PATH", &path).current_dir(folder.0.path()), "");
                let shown = parts
                    .get(index + 2)
                    .and_then(|next| next.strip_prefix("text\n"))
                    .filter(|_| parts[index + 1].trim().is_empty());
                let status = if shown.is_some_and(|out| out.starts_with("error")) { 2 } else { 0 };
                assert!(
                    run.status == Some(status) && shown.is_none_or(|shown| shown == run.out),
                    "{}:\n{block}\n{}",
                    page.display(),
                    run.out
                );
                count += 1;
            }
        }
    }
    assert!(count >= 9, "only {count} blocks ran");
}
