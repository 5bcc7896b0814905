//! Why a command stops, and how that is shown.

use std::fmt;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
pub use scrt_runtime::internal::Source;
use scrt_runtime::internal::head;
use scrt_runtime::{Error, FileError, Warning};

/// A reason to stop.
#[derive(Debug)]
pub enum Failure {
    /// Bad input without a place, or a file that cannot be used.
    Message(String),
    /// Bad input in a file.
    Placed(FileError),
    /// Bad flags, already laid out in lines.
    Usage(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub fn message(message: impl fmt::Display) -> Self {
        Self::Message(message.to_string())
    }

    /// The failure to read or write something.
    pub fn io(action: &str, what: impl fmt::Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot {action} {what}: {error}")),
        }
    }

    /// Shows the failure, and returns the exit status.
    pub fn report(&self) -> u8 {
        if matches!(self, Self::ClosedPipe) {
            return 0;
        }
        note(&format!("{self}\n"));
        2
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn note(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// Shows a warning with its place, unless this run has shown it.
pub fn warn(place: &str, warning: Warning) {
    static SHOWN: Mutex<Vec<Warning>> = Mutex::new(Vec::new());
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if !shown.contains(&warning) {
        note(&format!("warning: {}: {warning}\n", head(place, 1000)));
        shown.push(warning);
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(message) => write!(f, "error: {}", head(message, 1000)),
            Self::Usage(lines) => f.write_str(
                &lines.lines().map(|line| head(line, 300)).collect::<Vec<_>>().join("\n"),
            ),
            Self::ClosedPipe => f.write_str("the output is closed"),
            Self::Placed(error) => {
                let Some(excerpt) = error.excerpt() else { return write!(f, "error: {error}") };
                let annotation = AnnotationKind::Primary.span(excerpt.underlined.clone());
                let snippet =
                    Snippet::source(&excerpt.text).line_start(excerpt.line).annotation(annotation);
                let report = Level::ERROR.primary_title(error.to_string()).element(snippet);
                f.write_str(&Renderer::plain().render(&[report]))
            }
        }
    }
}

impl std::error::Error for Failure {}

impl From<scrt_runtime::scrt::Error> for Failure {
    fn from(error: scrt_runtime::scrt::Error) -> Self {
        Self::message(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::File(error) => Self::Placed(error),
            _ => Self::message(error),
        }
    }
}
