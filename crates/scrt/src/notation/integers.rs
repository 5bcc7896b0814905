//! Lists in integer notation.

use gf::internal::{parse_error, parse_integer, quote, write_integer};
use gf::{Field, ParseError, U256};

use super::{Notation, is_erasure, layout};

/// The list as we write it, `[1, 2, 3]`, in one pass. Anything else is left to [`parse`].
fn parse_plain<F: Field>(field: &F, text: &str, count: usize) -> Option<Vec<F::Element>> {
    let mut rest = text.as_bytes().strip_prefix(b"[")?;
    let mut elements = Vec::with_capacity(count);
    for index in 0..count {
        let (integer, length) = parse_integer(rest)?;
        elements.push(field.element(integer).ok()?);
        rest = match &rest[length..] {
            [b',', b' ', rest @ ..] | [b',', rest @ ..] => rest,
            [b']'] if index + 1 == count => return Some(elements),
            _ => return None,
        };
    }
    None
}

/// An integer, also as NumPy and pandas print one.
fn integer(item: &str) -> Result<U256, ParseError> {
    let numpy = item.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    let digits = numpy.unwrap_or(item);
    let digits = digits.strip_prefix('+').unwrap_or(digits);
    // A float of up to 15 digits is exact. Three zeros may be a group of thousands.
    let whole = digits
        .strip_suffix(".0")
        .or_else(|| digits.strip_suffix('.'))
        .filter(|whole| whole.len() <= 15);
    whole.unwrap_or(digits).parse().map_err(|error: ParseError| {
        let hint = match item {
            "" => return parse_error(0..0, "an integer is missing here; `null` erases a block"),
            _ if item.parse::<f64>().is_ok() && item.contains(['.', 'e', 'E']) => {
                ": a float may have lost digits, so save the column as text"
            }
            _ if item.contains(char::is_alphabetic) && !item.starts_with("0x") => {
                ": for polynomials in X and a, use `--notation text`"
            }
            _ => "",
        };
        parse_error(0..item.len(), format!("{error}{hint}"))
    })
}

/// Reads `count` elements. Where `erased` is given, it gets the places of the `null`s, which read
/// as zero.
pub(super) fn parse<F: Field>(
    field: &F,
    text: &str,
    (count, what): (usize, &str),
    mut erased: Option<&mut Vec<usize>>,
) -> Result<Vec<F::Element>, ParseError> {
    if let Some(elements) = parse_plain(field, text, count) {
        return Ok(elements);
    }
    let items = layout::items(text, Notation::Int, count)?;
    let items = items.map_err(|found| {
        parse_error(0..text.len(), format!("{what} has {count} integers, but this has {found}"))
    })?;
    let element = |(index, span): (usize, std::ops::Range<usize>)| {
        let item = &text[span.clone()];
        if is_erasure(item) {
            let refused = || {
                parse_error(
                    span,
                    format!("{} erases a block, which only a word to decode can have", quote(item)),
                )
            };
            erased.as_deref_mut().ok_or_else(refused)?.push(index);
            return Ok(field.zero());
        }
        let integer = integer(item).map_err(|error| error.shifted(span.start))?;
        field.element(integer).map_err(|error| parse_error(span, error.to_string()))
    };
    items.into_iter().enumerate().map(element).collect()
}

/// The elements as a JSON list, with `null` for those that are missing.
pub(super) fn format<F: Field>(
    field: &F,
    elements: &mut dyn Iterator<Item = Option<F::Element>>,
) -> String {
    let mut out =
        Vec::with_capacity(elements.size_hint().0 * (3 * size_of::<F::Element>().min(32) + 2) + 16);
    out.push(b'[');
    for element in elements {
        if out.len() > 1 {
            out.extend_from_slice(b", ");
        }
        match element {
            Some(element) => write_integer(field.to_integer(element), &mut out),
            None => out.extend_from_slice(b"null"),
        }
    }
    out.push(b']');
    String::from_utf8(out).expect("the list is ASCII")
}
