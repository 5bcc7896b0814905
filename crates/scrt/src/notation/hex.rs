//! Hex dumps: each integer in as many hexadecimal digits as q − 1 needs.

use gf::internal::{Integer, parse_error, quote};
use gf::{FieldSpec, ParseError, U256};

use super::integers::Sink;
use super::layout::{self, span_of};

/// The digits in a symbol.
fn width(spec: &FieldSpec) -> usize {
    (spec.order() - 1u8).bits().div_ceil(4) as usize
}

/// The runs of symbols between separators, each with whether `0x` stood before it.
fn runs(list: &str) -> impl Iterator<Item = (&str, bool)> {
    let runs = list.split(|c: char| c.is_whitespace() || ":,;-\"'".contains(c));
    runs.filter(|run| !run.is_empty()).map(|run| {
        let digits = run.strip_prefix("0x").or_else(|| run.strip_prefix("0X"));
        digits.filter(|digits| !digits.is_empty()).map_or((run, false), |digits| (digits, true))
    })
}

/// Hands each symbol to `take`, where an erased one is so many question marks.
fn for_each_symbol(
    (text, list): (&str, &str),
    (width, marks): (usize, usize),
    take: &mut dyn FnMut(&str) -> Result<(), ParseError>,
) -> Result<(), ParseError> {
    for (mut run, is_number) in runs(list) {
        // As a number, `0x5` is whole. A bare `5` may have lost a digit.
        let width = if is_number { width.min(run.len()) } else { width };
        while !run.is_empty() {
            let is_erased = run.starts_with('?');
            let size = if is_erased { marks } else { width };
            let found = run.bytes().take(size).take_while(|&b| (b == b'?') == is_erased).count();
            let (symbol, rest) = run.split_at(found);
            if found < size {
                let message = format!(
                    "{} is not a whole symbol: in this field each has {width} hexadecimal \
                     digits, or is `??`",
                    quote(symbol)
                );
                return Err(parse_error(span_of(text, symbol), message));
            }
            take(symbol)?;
            run = rest;
        }
    }
    Ok(())
}

/// Reads `count` symbols, or else says how many there are.
pub(super) fn read(
    spec: &FieldSpec,
    text: &str,
    count: usize,
    sink: Sink<'_>,
) -> Result<Result<(), usize>, ParseError> {
    let (list, width) = (layout::content(text), width(spec));
    let stray = |c: char| !c.is_ascii_hexdigit() && c != '?';
    if let Some(found) = runs(list).find_map(|(run, _)| run.matches(stray).next()) {
        let message = format!("{} is not a hexadecimal digit", quote(found));
        return Err(parse_error(span_of(text, found), message));
    }
    let symbols = |marks| {
        let mut found = 0;
        let mut tally = |_: &str| {
            found += 1;
            Ok(())
        };
        for_each_symbol((text, list), (width, marks), &mut tally).map(|()| found)
    };
    // An erased symbol is `??`, or a `?` for each digit. Where the two differ, so do the counts.
    let Some(marks) = [2, width].into_iter().find(|&marks| symbols(marks) == Ok(count)) else {
        return symbols(width).or_else(|error| symbols(2).or(Err(error))).map(Err);
    };
    for_each_symbol((text, list), (width, marks), &mut |symbol| {
        sink((!symbol.starts_with('?')).then(|| value(symbol)), span_of(text, symbol))
    })
    .map(Ok)
}

fn value(digits: &str) -> Integer {
    if digits.len() > 64 {
        return Integer::from_digits(digits, 16).expect("a symbol has at most 1024 bits");
    }
    let mut limbs = U256::default().to_limbs();
    for (place, digit) in digits.chars().rev().filter_map(|c| c.to_digit(16)).enumerate() {
        limbs[place / 16] |= u64::from(digit) << (4 * (place % 16));
    }
    Integer::Short(U256::from_limbs(limbs))
}

/// The integers run together, with a `?` for each digit of those that are missing.
pub(super) fn format(
    spec: &FieldSpec,
    integers: &mut dyn Iterator<Item = Option<Integer>>,
) -> String {
    let width = width(spec);
    let mut out = String::with_capacity(width * integers.size_hint().0);
    for integer in integers {
        out.extend((0..width).rev().map(|place| {
            let digit =
                integer.as_ref().map(|n| (n.limb(place / 16) >> (4 * (place % 16))) as usize & 15);
            digit.map_or('?', |digit| char::from(b"0123456789abcdef"[digit]))
        }));
    }
    out
}
