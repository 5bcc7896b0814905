//! The text of a code file, tidied for the TOML parser, with the way back to its lines.

use std::fmt::Display;
use std::ops::Range;

use gf::internal::check_comment;
use scrt::MAX_LENGTH;

use super::lines::Lines;
use super::place::{Source, fault};
use crate::{Error, Result};

/// More punctuation than the longest code has. The parser takes about a hundred bytes for each
/// token, so a longer file is refused before it runs.
const MAX_TOKENS: usize = 32 * MAX_LENGTH;

#[derive(Clone, Debug)]
pub(super) struct Text {
    name: String,
    /// The lines that are neither blank nor comments.
    pub(super) content: String,
    /// Where each starts, and its number in the file.
    lines: Vec<(usize, usize)>,
}

/// Whether a string holds a LaTeX command, whose backslash TOML would take for an escape.
fn has_latex(string: &str) -> bool {
    let is_command = |rest: &str| {
        rest.starts_with([',', ';', '!'])
            || !rest.starts_with('u')
                && rest.bytes().take_while(u8::is_ascii_alphabetic).count() > 2
    };
    !string.contains("\\\\") && !string.contains('\'') && string.split('\\').skip(1).any(is_command)
}

/// Appends a line with its word-processor quotes and spaces made plain, and its LaTeX in literal
/// strings. No character moves. Returns about how many tokens it has.
fn tidy(line: &str, out: &mut String) -> usize {
    let plain = |c| match c {
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '\u{a0}' | '\u{202f}' | '\u{1a}' => ' ',
        _ => c,
    };
    let start = out.len();
    out.extend(line.chars().map(plain));
    let (mut tokens, mut at) = (1, start);
    while let Some(&byte) = out.as_bytes().get(at).filter(|&&byte| byte != b'#') {
        tokens += usize::from(
            !byte.is_ascii_alphanumeric()
                && (byte != b' ' || !out.as_bytes()[..at].ends_with(b" ")),
        );
        if matches!(byte, b'"' | b'\'')
            && let Some(length) = out[at + 1..].find(byte as char)
        {
            if byte == b'"' && has_latex(&out[at + 1..][..length]) {
                [at, at + length + 1]
                    .into_iter()
                    .for_each(|quote| out.replace_range(quote..=quote, "'"));
            }
            at += length + 1;
        }
        at += 1;
    }
    tokens
}

impl Text {
    pub(super) fn read(mut lines: Lines) -> Result<Self> {
        let (mut text, mut tokens) =
            (Self { name: lines.name.clone(), content: String::new(), lines: Vec::new() }, 0);
        lines.read_whole(|number, line| {
            let rest = line.trim_start();
            if rest.starts_with('#') {
                let source = Source { file: &text.name, text: line, line: number, column: 1 };
                check_comment(rest).map_err(|error| {
                    source.failure(error.clone().shifted(line.len() - rest.len()).span(), error)
                })?;
            }
            if rest.is_empty() || rest.starts_with('#') || rest.starts_with("```") {
                return Ok(());
            }
            let start = text.content.len();
            text.lines.push((start, number));
            tokens += tidy(line, &mut text.content);
            text.content.push('\n');
            if tokens > MAX_TOKENS {
                let message = format!("there are more entries than any code has: the limit on the length is {MAX_LENGTH}");
                return Err(text.failure(start..start, message));
            }
            Ok(())
        })?;
        Ok(text)
    }

    /// The error for these bytes of the content.
    pub(super) fn failure(&self, span: Range<usize>, message: impl Display) -> Error {
        let (start, line) = self.line_of(span.start);
        let source =
            Source { file: &self.name, text: self.content[start..].trim_end(), line, column: 1 };
        source.failure(span.start - start..span.end.saturating_sub(start), message)
    }

    /// The file and the line of this byte of the content.
    pub(super) fn place(&self, at: usize) -> String {
        format!("{}, line {}", self.name, self.line_of(at).1)
    }

    /// Where the line of this byte starts, and its number.
    fn line_of(&self, at: usize) -> (usize, usize) {
        let index = self.lines.partition_point(|&(start, _)| start <= at).saturating_sub(1);
        self.lines.get(index).copied().unwrap_or((0, 1))
    }

    /// A fault of the file as a whole.
    pub(super) fn fault(&self, message: impl Display) -> Error {
        fault(format!("{}: {message}", self.name))
    }
}
