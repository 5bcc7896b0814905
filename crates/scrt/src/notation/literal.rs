//! Python's `b'…'` and `bytearray(b'…')`, as lists of integers.

use std::borrow::Cow;

use gf::ParseError;
use gf::internal::{parse_error, quote};

use super::layout::{self, Span, span_of};

/// The text between the quotes of the literal that `text` starts with.
fn body(text: &str) -> Option<&str> {
    let [b'b', delimiter @ (b'\'' | b'"'), rest @ ..] = text.as_bytes() else { return None };
    let mut escaped = false;
    let length = rest.iter().position(|byte| {
        let ends = !escaped && byte == delimiter;
        escaped = !escaped && *byte == b'\\';
        ends
    });
    Some(&text[2..][..length?])
}

/// The text with the bodies of its literals blanked out, since they may hold any bracket,
/// separator or `#`. No byte moves. It is borrowed if there is no literal.
pub(super) fn mask(text: &str) -> Cow<'_, str> {
    let (mut masked, mut at) = (Cow::Borrowed(text), 0);
    while let Some(start) = text[at..].find(['b', '#']).map(|offset| at + offset) {
        at = start + 1;
        if text[start..].starts_with('#') {
            break;
        }
        if text[at..].starts_with(['\'', '"']) && !text[..start].ends_with(char::is_alphanumeric) {
            let Some(body) = body(&text[start..]) else { break };
            masked.to_mut().replace_range(span_of(text, body), &"_".repeat(body.len()));
            at = span_of(text, body).end + 1;
        }
    }
    masked
}

/// The literals of a list of several, if the masked text is one.
pub(super) fn rows(masked: &str) -> Option<Vec<Span>> {
    let rows: Vec<_> = layout::content(masked).split(',').map(str::trim).collect();
    let is_list = rows.len() > 1 && rows.iter().all(|row| row.starts_with('b'));
    is_list.then(|| rows.into_iter().map(|row| span_of(masked, row)).collect())
}

/// The bytes, each with its place, if the text is a literal. As in Python, literals that follow
/// each other are one.
pub(super) fn bytes(
    text: &str,
) -> Option<impl Iterator<Item = Result<(u8, Span), ParseError>> + Clone> {
    let Cow::Owned(masked) = mask(text) else { return None };
    let content = layout::content(&masked);
    let argument = |name| content.strip_prefix(name)?.strip_suffix(')');
    let mut rest = argument("bytearray(").or_else(|| argument("bytes(")).unwrap_or(content).trim();
    let mut bodies = Vec::new();
    while !rest.is_empty() {
        let body = body(rest)?;
        bodies.push(span_of(&masked, body));
        rest = rest[body.len() + 3..].trim_start();
    }
    Some(bodies.into_iter().flat_map(move |mut body| {
        std::iter::from_fn(move || {
            let (byte, length) = first_byte(&text[body.clone()])?;
            let span = body.start..body.start + length;
            body.start = span.end;
            let rule = "is no byte: a literal has ASCII characters, and escapes such as \\x1b";
            let refused =
                || parse_error(span.clone(), format!("{} {rule}", quote(&text[span.clone()])));
            Some(byte.map(|byte| (byte, span.clone())).ok_or_else(refused))
        })
    }))
}

/// The byte that a body starts with, if it is one, and the length of its text.
fn first_byte(body: &str) -> Option<(Option<u8>, usize)> {
    let first = body.chars().next()?;
    let number = |start: usize, most: usize, radix: u32| {
        let count = body[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        (u8::from_str_radix(&body[start..start + count], radix).ok(), start + count)
    };
    Some(match body.as_bytes() {
        [b'\\', b'x', ..] => {
            let (byte, length) = number(2, 2, 16);
            (byte.filter(|_| length == 4), length)
        }
        [b'\\', b'0'..=b'7', ..] => number(1, 3, 8),
        [b'\\', letter, ..] => {
            let known = b"\\'\"abfnrtv".iter().position(|known| known == letter);
            (known.map(|index| b"\\'\"\x07\x08\x0c\n\r\t\x0b"[index]), body.ceil_char_boundary(2))
        }
        _ => (Some(first as u8).filter(|_| first.is_ascii() && first != '\n'), first.len_utf8()),
    })
}
