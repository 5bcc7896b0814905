//! Words and messages as lists of integers, in whichever notation.

use gf::internal::{Integer, leading_element, parse_error};
use gf::{Field, FieldSpec, ParseError};

use super::layout::{self, Span};
use super::{Notation, erasure_refused, galois, hex, is_erasure, literal};

/// Takes each integer of a list, or `None` for an erased one, with its place in the text.
pub(super) type Sink<'a> = &'a mut dyn FnMut(Option<Integer>, Span) -> Result<(), ParseError>;

/// The list as we write it, `[1, 2, 3]`, in one pass. Anything else is left to [`parse`].
fn parse_plain<F: Field>(field: &F, text: &str, count: usize) -> Option<Vec<F::Element>> {
    let mut rest = text.as_bytes().strip_prefix(b"[")?;
    let mut elements = Vec::with_capacity(count);
    for index in 0..count {
        let (element, length) = leading_element(field, rest)?;
        elements.push(element);
        rest = match &rest[length..] {
            [b',', b' ', rest @ ..] | [b',', rest @ ..] => rest,
            [b']'] if index + 1 == count => return Some(elements),
            _ => return None,
        };
    }
    None
}

/// An integer, also as NumPy and pandas print one.
fn integer(item: &str) -> Result<Integer, ParseError> {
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

/// Reads `count` integers in integer notation, or else says how many there are.
fn read(
    spec: &FieldSpec,
    text: &str,
    count: usize,
    sink: Sink<'_>,
) -> Result<Result<(), usize>, ParseError> {
    if let Some(mut bytes) = literal::bytes(text) {
        return match bytes.clone().try_fold(0, |found, byte| byte.map(|_| found + 1))? {
            found if found != count => Ok(Err(found)),
            _ => bytes
                .try_for_each(|byte| {
                    byte.and_then(|(n, span)| sink(Some(Integer::Short(u64::from(n).into())), span))
                })
                .map(Ok),
        };
    }
    galois::check_orders(spec, text)?;
    let items = match layout::items(text, Notation::Int, count)? {
        Ok(items) => items,
        Err(found) => return Ok(Err(found)),
    };
    for span in items.into_iter().map(|span| galois::scalar(text, span)) {
        let item = Some(&text[span.clone()]).filter(|item| !is_erasure(item));
        sink(item.map(integer).transpose().map_err(|error| error.shifted(span.start))?, span)?;
    }
    Ok(Ok(()))
}

/// Reads `count` elements. Where `erased` is given, it gets the places of the erased ones, which
/// read as zero.
pub(super) fn parse<F: Field>(
    field: &F,
    notation: Notation,
    text: &str,
    (count, what): (usize, &str),
    mut erased: Option<&mut Vec<usize>>,
) -> Result<Vec<F::Element>, ParseError> {
    if notation == Notation::Int
        && let Some(elements) = parse_plain(field, text, count)
    {
        return Ok(elements);
    }
    let mut elements = Vec::with_capacity(count);
    let mut sink = |integer: Option<Integer>, span: Span| {
        let Some(integer) = integer else {
            let refused = || erasure_refused(text, span.clone());
            erased.as_deref_mut().ok_or_else(refused)?.push(elements.len());
            elements.push(field.zero());
            return Ok(());
        };
        let too_large = || parse_error(span, integer.refusal(field.spec()));
        elements.push(integer.element(field).ok_or_else(too_large)?);
        Ok(())
    };
    let read = if notation == Notation::Hex { hex::read } else { read };
    read(field.spec(), text, count, &mut sink)?.map_err(|found| {
        parse_error(0..text.len(), format!("{what} has {count} integers, but this has {found}"))
    })?;
    Ok(elements)
}

/// The elements as a JSON list, with `null` for those that are missing, or as a hex dump.
pub(super) fn format<F: Field>(
    field: &F,
    notation: Notation,
    elements: &mut dyn Iterator<Item = Option<F::Element>>,
) -> String {
    if notation == Notation::Hex {
        return hex::format(field.spec(), &mut elements.map(|x| x.map(|x| Integer::of(field, x))));
    }
    let mut out =
        Vec::with_capacity(elements.size_hint().0 * (3 * size_of::<F::Element>().min(32) + 2) + 16);
    out.push(b'[');
    for element in elements {
        if out.len() > 1 {
            out.extend_from_slice(b", ");
        }
        match element {
            Some(element) => Integer::of(field, element).write_decimal(&mut out),
            None => out.extend_from_slice(b"null"),
        }
    }
    out.push(b']');
    String::from_utf8(out).expect("the list is ASCII")
}
