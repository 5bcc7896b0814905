//! Writes to standard output, and replaces files whole.

use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::Failure;

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    written.map_err(|error| Failure::io("write to", "standard output", &error))
}

/// A file beside the target that can take its place, or `None` for a device or a pipe.
fn draft(target: &Path) -> io::Result<Option<NamedTempFile>> {
    let mut builder = tempfile::Builder::new();
    match target.metadata() {
        Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(metadata) if !metadata.is_file() => return Ok(None),
        Ok(metadata) => _ = builder.permissions(metadata.permissions()),
        #[cfg(unix)]
        Err(_) => _ = builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666)),
        #[cfg(not(unix))]
        Err(_) => {}
    }
    builder.tempfile_in(target.parent().unwrap_or(Path::new("."))).map(Some)
}

/// Finds out before a long run whether its file can be written.
pub(crate) fn check_writable(path: &Path) -> Result<(), Failure> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    draft(&target)
        .map(drop)
        .map_err(|error| Failure::io("write", path.display(), &error.kind().into()))
}

/// Replaces a file whole or not at all. `-` is standard output.
pub(crate) fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    if path == "-" {
        return print(text);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let write = || {
        let Some(draft) = draft(&target)? else { return std::fs::write(&target, text) };
        draft.as_file().write_all(text.as_bytes())?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| Failure::io("write", path.display(), &error))
}
