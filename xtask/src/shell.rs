//! Runs other programs, the `scrt` command among them.

use std::ffi::{OsStr, OsString};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs};

use tempfile::TempDir;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is in the workspace")
}

pub fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root());
    command
}

/// Runs a command with its output on ours.
pub fn run(command: &mut Command) -> Result<()> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

/// The standard output of a command that exits with one of these statuses.
fn output_if(command: &mut Command, input: &str, statuses: &[i32]) -> Result<String> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let output = command.stdin(stdin).output()?;
    if !output.status.code().is_some_and(|status| statuses.contains(&status)) {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub fn output(command: &mut Command, input: &str) -> Result<String> {
    output_if(command, input, &[0])
}

/// Runs a `cargo build`, and returns the file of its executable or shared library of this name.
pub fn artifact(build: &mut Command, name: &str) -> Result<PathBuf> {
    run(build)?;
    let messages = output(build.arg("--message-format=json"), "")?;
    let file = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let is_wanted = message["target"]["name"] == name && message["target"]["kind"][0] != "lib";
        message["filenames"][0].as_str().filter(|_| is_wanted).map(PathBuf::from)
    };
    Ok(messages.lines().find_map(file).ok_or(format!("cargo built no `{name}`"))?)
}

/// One of the programs that are timed. They are built together, so that their dependencies have
/// the same features and the run-time layer is compiled once.
pub fn release(name: &str) -> Result<PathBuf> {
    let arguments = "build --release --workspace --exclude xtask --lib --bins --example ours";
    artifact(cargo().args(arguments.split(' ')), name)
}

/// A release build of the Python package of this checkout, which is installed nowhere.
pub struct Package(TempDir);

impl Package {
    pub fn build() -> Result<Self> {
        let native = release("_native")?;
        let folder = tempfile::tempdir()?;
        let package = folder.path().join("scrt");
        fs::create_dir(&package)?;
        fs::copy(native, package.join("_native.abi3.so"))?;
        for source in files(&root().join("python/scrt"), "py")? {
            fs::copy(&source, package.join(source.file_name().unwrap_or_default()))?;
        }
        Ok(Self(folder))
    }

    /// An interpreter that imports it.
    pub fn python(&self, python: &Path) -> Command {
        let mut command = Command::new(python);
        // An installed package has its bytecode.
        command.env("PYTHONPATH", self.0.path()).env_remove("PYTHONDONTWRITEBYTECODE");
        command
    }
}

/// The `scrt` command of this checkout: its path, after the words that start an emulator if any.
pub struct Scrt(Vec<OsString>);

impl fmt::Display for Scrt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.join(OsStr::new(" ")).display().fmt(f)
    }
}

impl Scrt {
    pub fn new(path: PathBuf) -> Self {
        Self(vec![path.into()])
    }

    pub fn build() -> Result<Self> {
        artifact(cargo().args(["build", "--bin", "scrt"]), "scrt").map(Self::new)
    }

    /// The same command under an emulator, whose arguments are separated by spaces.
    pub fn under(&self, emulator: &str) -> Self {
        Self(emulator.split_whitespace().map(OsString::from).chain(self.0.clone()).collect())
    }

    /// Arguments are separated by spaces.
    pub fn command(&self, arguments: &str, code: Option<&Path>) -> Command {
        let mut command = Command::new(&self.0[0]);
        command.args(&self.0[1..]).args(arguments.split_whitespace()).args(code);
        command
    }

    /// The name of the kernels that it runs.
    pub fn kernels(&self) -> Result<String> {
        let code = root().join("data/sagemath/paper-example-2.toml");
        let info: serde_json::Value =
            serde_json::from_str(&self.output("info --json", Some(&code), "")?)?;
        Ok(info["kernels"].as_str().ok_or("`scrt info` names no kernels")?.to_owned())
    }

    /// The output on this input. A word that does not decode is no error.
    pub fn output(&self, arguments: &str, code: Option<&Path>, input: &str) -> Result<String> {
        output_if(&mut self.command(arguments, code), input, &[0, 1])
    }
}

/// The code files in a folder, in order.
pub fn code_files(folder: &Path) -> Result<Vec<PathBuf>> {
    files(folder, "toml")
}

fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    Ok(paths)
}
