//! The tests of the `scrt` command, which they run as a user would.

mod bytes;
mod commands;
mod conformance;
mod files;
mod limits;
mod lists;
mod manual;
mod simulation;
#[cfg(target_os = "linux")]
mod survival;
mod warnings;

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_scrt");

/// Example 2 of the paper, a word of it at distance 2 from a codeword, and that one's message.
const CODE: &str = include_str!("../../../../data/sagemath/paper-example-2.toml");
const WORD: &str = "[1374, 362, 1104, 1547, 346, 828, 1566, 1947, 1009, 575]\n";
const MESSAGE: &str = "[1, 128, 2, 1]\n";

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        command.stdin(stdin).output().unwrap().into()
    }

    /// The output of a run that went well.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (Some(0), ""));
        self.out
    }

    #[track_caller]
    fn refused(self, mentions: &[&str]) -> Self {
        assert!(
            self.status == Some(2) && mentions.iter().all(|text| self.err.contains(text)),
            "{mentions:?}: {self:?}"
        );
        assert!(
            self.err.len() < 2000 && self.err.chars().all(|c| c == '\n' || !c.is_control()),
            "{self:?}"
        );
        self
    }
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

/// A folder that holds `code.toml`.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new(code: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("code.toml", code);
        folder
    }

    fn with_new(flags: &str) -> Self {
        Self::new(Self::new("").run(&format!("new --seed 1 {flags}"), "").ok())
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Arguments are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command
    }

    fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), input)
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
