//! Checks that programs written against an earlier commit still build.

use std::path::Path;
use std::process::Command;

use crate::shell::{self, Result, root};

/// The library crates: each one's folder, and its package.
const LIBRARIES: [(&str, &str); 6] = [
    ("gf", "scrt-gf"),
    ("linalg", "scrt-linalg"),
    ("orepoly", "orepoly"),
    ("scrt", "scrt"),
    ("runtime", "scrt-runtime"),
    ("integer-crt", "scrt-integer"),
];

/// Builds that commit's examples and benchmarks on today's libraries. Where
/// `cargo-semver-checks` is installed, it also compares the whole APIs.
pub(crate) fn check(baseline: &str) -> Result<()> {
    let folder = root().join("target/semver/tree");
    let released = transplant(baseline, &folder)?;
    let mut build = shell::cargo();
    build.args([
        "check",
        "--workspace",
        "--exclude",
        "scrt-python",
        "--examples",
        "--benches",
        "--target-dir",
        "../target",
    ]);
    shell::run(build.current_dir(&folder))?;

    if shell::output(shell::cargo().args(["semver-checks", "--version"]), "").is_err() {
        eprintln!(
            "the programs of {baseline} build; install cargo-semver-checks to compare the APIs too"
        );
        return Ok(());
    }
    // Whatever the version numbers say, no release may break a program.
    let mut compare = shell::cargo();
    compare.args(["semver-checks", "--release-type", "minor", "--baseline-rev", baseline]);
    shell::run(compare.args(released.iter().flat_map(|name| ["--package", name])))
}

/// Copies today's workspace, with the programs of the baseline in place of its own. Returns the
/// packages that the baseline has.
fn transplant(baseline: &str, folder: &Path) -> Result<Vec<&'static str>> {
    _ = std::fs::remove_dir_all(folder);
    std::fs::create_dir_all(folder)?;
    let git = |arguments: &[&str]| {
        shell::output(Command::new("git").args(arguments).current_dir(root()), "")
    };
    let write = |name: &str, content: &[u8]| {
        let path = folder.join(name);
        path.parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| std::fs::write(path, content))
    };
    for name in git(&["ls-files", "--cached", "--others", "--exclude-standard"])?.lines() {
        if let Ok(content) = std::fs::read(root().join(name)) {
            write(name, &content)?;
        }
    }
    let names = git(&["ls-tree", "-r", "--name-only", baseline])?;
    let is_program = |name: &&str| {
        name.ends_with(".rs") && (name.starts_with("benches/") || name.contains("/examples/"))
    };
    for name in names.lines().filter(is_program) {
        let program = git(&["show", &format!("{baseline}:{name}")])?;
        // The hidden modules are no part of the promise.
        if !program.contains("::internal") {
            write(name, program.as_bytes())?;
        }
    }
    let has = |folder: &str| names.contains(&format!("crates/{folder}/Cargo.toml"));
    Ok(LIBRARIES.into_iter().filter(|(folder, _)| has(folder)).map(|(_, name)| name).collect())
}
