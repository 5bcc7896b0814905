//! Writes to standard output, and replaces files whole.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Failure;

/// The links in a row that are followed, as Linux has it.
const MAX_LINKS: usize = 40;

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    print_bytes(text.as_bytes())
}

pub(crate) fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|error| Failure::io("write to", "standard output", &error))
}

/// Where results go.
pub(crate) struct Destination {
    /// As the user wrote it.
    name: PathBuf,
    kind: Kind,
}

#[derive(PartialEq)]
enum Kind {
    StandardOutput,
    /// A device, a pipe, or a file that the shell has opened for us. Text is added at its end.
    Stream,
    /// A file that is replaced whole, by its path without links.
    File(PathBuf),
}

impl Kind {
    fn of(name: &Path) -> io::Result<Self> {
        if name == "-" {
            return Ok(Self::StandardOutput);
        }
        let mut path = std::path::absolute(name)?;
        for _ in 0..MAX_LINKS {
            if path.is_dir() || name.as_os_str().as_encoded_bytes().ends_with(b"/") {
                return Err(io::ErrorKind::IsADirectory.into());
            }
            let (folder, file) =
                path.parent().zip(path.file_name()).ok_or(io::ErrorKind::NotFound)?;
            let folder = folder.canonicalize()?;
            if folder == *"/dev/fd" || folder.starts_with("/proc") && folder.ends_with("fd") {
                path.metadata()?;
                return Ok(if file == "1" { Self::StandardOutput } else { Self::Stream });
            }
            path = match path.read_link() {
                Ok(target) => folder.join(target),
                Err(_) if path.exists() && !path.is_file() => return Ok(Self::Stream),
                Err(_) => return Ok(Self::File(folder.join(file))),
            };
        }
        Err(io::Error::other("too many levels of links"))
    }
}

impl Destination {
    /// Finds out before a long run whether the path can be written. `-` is standard output.
    pub(crate) fn new(name: &Path) -> Result<Self, Failure> {
        let kind = Kind::of(name).and_then(|kind| match &kind {
            Kind::File(path) => draft(path).map(|_| kind),
            _ => Ok(kind),
        });
        let kind = kind.map_err(|error| failure(name, &error))?;
        Ok(Self { name: name.to_owned(), kind })
    }

    pub(crate) fn is_standard_output(&self) -> bool {
        self.kind == Kind::StandardOutput
    }

    /// The file, if a second write takes the place of the first.
    pub(crate) fn file(&self) -> Option<&Path> {
        if let Kind::File(path) = &self.kind { Some(path) } else { None }
    }

    /// Replaces a file whole or not at all, or adds to a stream.
    pub(crate) fn write(&self, text: &str) -> Result<(), Failure> {
        let write_to = |mut file: &File| file.write_all(text.as_bytes());
        let written = match &self.kind {
            Kind::StandardOutput => return print(text),
            Kind::Stream => {
                OpenOptions::new().append(true).open(&self.name).and_then(|file| write_to(&file))
            }
            Kind::File(path) => draft(path).and_then(|draft| {
                write_to(draft.as_file())?;
                draft.as_file().sync_all()?;
                draft.persist(path).map(drop).map_err(|failed| failed.error)
            }),
        };
        written.map_err(|error| failure(&self.name, &error))
    }
}

/// Gives the system's reason alone, without the name of a draft.
fn failure(name: &Path, error: &io::Error) -> Failure {
    let reason = if error.get_ref().is_some() && error.kind() != io::ErrorKind::Other {
        error.kind().to_string()
    } else {
        error.to_string()
    };
    Failure::Message(format!("cannot write {}: {reason}", name.display()))
}

/// A file beside the target that can take its place, with the target's mode.
fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let draft = builder.tempfile_in(target.parent().unwrap_or(Path::new(".")))?;
    if let Ok(metadata) = target.metadata() {
        // Some file systems have no modes, which is no reason to lose the results.
        _ = draft.as_file().set_permissions(metadata.permissions());
    }
    Ok(draft)
}
