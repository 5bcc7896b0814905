//! What galois prints around its values: `GF([1, 2], order=2^8)`, `GF(1, order=2^8)` and
//! `Poly(2x + 1, GF(2^8))`. Each names its field, which must be ours.

use gf::internal::{parse_error, quote};
use gf::{FieldSpec, ParseError};

use super::layout::{self, Span, span_of};

/// The values of the `order=` arguments. NumPy's `order='C'` is not one.
pub(super) fn orders(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices("order").filter_map(|(at, key)| {
        let value = text[at + key.len()..].trim_start().strip_prefix('=')?.trim_start();
        let value = value.split([',', ')']).next()?.trim_end();
        (text[..at].trim_end().ends_with(',') && !value.starts_with(['\'', '"'])).then_some(value)
    })
}

/// Whether the text names an order, and so is galois's.
pub(super) fn check_orders(spec: &FieldSpec, text: &str) -> Result<bool, ParseError> {
    let mut checked = None;
    for order in orders(text) {
        if checked.replace(order) != Some(order) {
            check_order(spec, text, order)?;
        }
    }
    Ok(checked.is_some())
}

fn check_order(spec: &FieldSpec, text: &str, order: &str) -> Result<(), ParseError> {
    if FieldSpec::parse_order(order) == Ok((spec.characteristic(), spec.degree())) {
        return Ok(());
    }
    let message = format!("the order {} is not that of the code's field, {spec}", quote(order));
    Err(parse_error(span_of(text, order), message))
}

/// The two arguments of a call.
fn arguments<'a>(text: &'a str, function: &str) -> Option<(&'a str, &'a str)> {
    let call = text.strip_prefix(function).filter(|call| layout::group(call) == Some(call))?;
    call.strip_prefix('(')?.strip_suffix(')')?.split_once(',')
}

/// The value of an item that is a scalar of galois, or else the item.
pub(super) fn scalar(text: &str, item: Span) -> Span {
    let call = &text[item.clone()];
    let value = arguments(call, "GF").filter(|_| orders(call).next().is_some());
    value.map_or(item, |(value, _)| span_of(text, value.trim()))
}

/// Whether a message is a `Poly`, which reads the same in every notation.
pub(super) fn is_polynomial(text: &str) -> bool {
    text.contains("Poly(") && layout::content(text).starts_with("Poly(")
}

/// The terms of an item that is a `Poly`.
pub(super) fn polynomial(
    spec: &FieldSpec,
    text: &str,
    item: Span,
) -> Result<Option<Span>, ParseError> {
    let call = arguments(&text[item], "Poly").filter(|(_, field)| field.trim().starts_with("GF("));
    let Some((terms, field)) = call else { return Ok(None) };
    check_order(spec, text, field.trim())?;
    Ok(Some(span_of(text, terms)))
}
