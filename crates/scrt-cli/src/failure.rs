//! Why a command stops, and how that is shown.

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use scrt::gf::Warning;

/// How many characters of a long line are shown before the fault, of it, and after it.
const CONTEXT: usize = 40;

/// A reason to stop.
#[derive(Debug)]
pub enum Failure {
    /// Bad input without a place, or a file that cannot be used.
    Message(String),
    /// Bad input at a place.
    Placed(Box<Placed>),
    /// Bad flags, already laid out in lines.
    Usage(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

/// A message with the part of a line that it is about.
#[derive(Debug)]
pub struct Placed {
    title: String,
    line: usize,
    excerpt: String,
    underlined: Range<usize>,
}

/// A text, and where it starts in its file.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub line: usize,
    pub column: usize,
}

/// The text with a stand-in for each character that would steer a terminal.
fn printable(text: &str) -> String {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(|c| {
            if c == '\t' {
                ' '
            } else if steers(c) {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        })
        .collect()
}

/// The first characters of the text, with an ellipsis if there are more.
fn head(text: &str, count: usize) -> String {
    text.char_indices()
        .nth(count)
        .map_or_else(|| printable(text), |(end, _)| printable(&text[..end]) + "…")
}

impl Source<'_> {
    /// The failure for these bytes of the text.
    pub fn failure(&self, span: Range<usize>, message: impl fmt::Display) -> Failure {
        let start = self.text.floor_char_boundary(span.start);
        let (earlier, rest) = self.text.split_at(start);
        let before = earlier.rsplit('\n').next().unwrap_or("");
        let rest = rest.split('\n').next().unwrap_or("");
        let (fault, after) =
            rest.split_at(rest.floor_char_boundary(span.end.saturating_sub(start)));

        let lines = earlier.matches('\n').count();
        let (line, column) =
            (self.line + lines, before.chars().count() + if lines == 0 { self.column } else { 1 });
        let cut = before.char_indices().rev().nth(CONTEXT).map(|(at, _)| at);
        let mut excerpt =
            cut.map_or_else(|| printable(before), |at| format!("…{}", printable(&before[at..])));
        let first = excerpt.len();
        excerpt += &head(fault, CONTEXT);
        let underlined = first..excerpt.len();
        if fault.chars().nth(CONTEXT).is_none() {
            excerpt += &head(after, CONTEXT);
        }
        let title = format!("{}, line {line}, column {column}: {message}", self.file);
        Failure::Placed(Box::new(Placed { title, line, excerpt, underlined }))
    }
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
            Self::Placed(placed) => {
                let annotation = AnnotationKind::Primary.span(placed.underlined.clone());
                let snippet =
                    Snippet::source(&placed.excerpt).line_start(placed.line).annotation(annotation);
                let report = Level::ERROR.primary_title(head(&placed.title, 1000)).element(snippet);
                f.write_str(&Renderer::plain().render(&[report]))
            }
        }
    }
}

impl std::error::Error for Failure {}

impl From<scrt::Error> for Failure {
    fn from(error: scrt::Error) -> Self {
        Self::message(error)
    }
}
