//! A fault in a file, with its place.

use std::fmt;
use std::ops::Range;

use crate::Error;

/// How many characters of a long line are shown before the fault, of it, and after it.
const CONTEXT: usize = 40;

/// Text in a file that breaks a rule. The message names the file, the line and the column where
/// there is one, and holds no control character.
#[derive(Debug, thiserror::Error)]
#[error("{}", head(message, 1000))]
pub struct FileError {
    message: String,
    excerpt: Option<Box<Excerpt>>,
}

/// The part of a line that a fault is in.
#[derive(Debug)]
pub struct Excerpt {
    /// The number of the line, from 1.
    pub line: usize,
    /// The fault with some text on each side, safe to print.
    pub text: String,
    /// The bytes of the fault in that text.
    pub underlined: Range<usize>,
}

impl FileError {
    /// The number of the line, from 1, if the fault is in one.
    pub fn line(&self) -> Option<usize> {
        self.excerpt().map(|excerpt| excerpt.line)
    }

    /// What to show below the message. Not part of the public API.
    #[doc(hidden)]
    pub fn excerpt(&self) -> Option<&Excerpt> {
        self.excerpt.as_deref()
    }
}

/// A fault of a file as a whole.
pub(super) fn fault(message: String) -> Error {
    Error::File(FileError { message, excerpt: None })
}

/// A text, and where it starts in its file.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// The file's name.
    pub file: &'a str,
    /// The text.
    pub text: &'a str,
    /// Its line, from 1.
    pub line: usize,
    /// Its column, from 1.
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

/// The first characters of the text, safe to print, with an ellipsis if there are more.
pub fn head(text: &str, count: usize) -> String {
    text.char_indices()
        .nth(count)
        .map_or_else(|| printable(text), |(end, _)| printable(&text[..end]) + "…")
}

impl Source<'_> {
    /// The error for these bytes of the text.
    pub fn failure(&self, span: Range<usize>, message: impl fmt::Display) -> Error {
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
        Error::File(FileError {
            message: title,
            excerpt: Some(Box::new(Excerpt { line, text: excerpt, underlined })),
        })
    }
}
