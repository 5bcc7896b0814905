//! The text notation: one grammar for elements, moduli and polynomials over a field.

mod exponent;
mod expression;
mod lexer;
mod order;
mod print;
mod terms;

use std::ops::Range;

pub use expression::{Names, parse_polynomial};
pub(crate) use order::parse_order;
pub use print::write_polynomial;
pub(crate) use print::{write_digits, write_element};
pub use terms::PolynomialRing;

use crate::{Error, Field, FieldSpec, Prime, U256};
use expression::{Variables, evaluate};

/// The highest degree of a polynomial in text, and of any part of one.
pub const MAX_DEGREE: usize = 65_536;

/// The deepest nesting of brackets, or of powers, in text.
pub const MAX_NESTING: usize = 128;

/// Text that cannot be read: the place, and the rule that it breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ParseError {
    span: Range<usize>,
    message: String,
}

impl ParseError {
    pub(crate) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    /// The bytes at fault, in the text that was parsed. The range may be empty.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The rule, the value, and what to do about it. It holds no control character.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The same error, for a text that has `offset` more bytes in front.
    #[must_use]
    pub fn shifted(mut self, offset: usize) -> Self {
        self.span = self.span.start.saturating_add(offset)..self.span.end.saturating_add(offset);
        self
    }
}

/// Makes a [`ParseError`].
pub fn parse_error(span: Range<usize>, message: impl Into<String>) -> ParseError {
    ParseError::new(span, message)
}

/// A user's text in backquotes, cut short, with what a terminal would not show escaped.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut out = String::from("`");
    for c in text.chars().take(LONGEST) {
        match c {
            '\\' | '\'' | '"' => out.push(c),
            _ => out.extend(c.escape_debug()),
        }
    }
    out + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}

/// Reads the decimal digits at the start of `bytes`: their value, below 2^256, and their number.
#[inline(always)]
pub fn parse_integer(bytes: &[u8]) -> Option<(U256, usize)> {
    U256::leading_decimal(bytes)
}

/// Appends the decimal digits of an integer.
#[inline]
pub fn write_integer(integer: U256, out: &mut Vec<u8>) {
    integer.write_decimal(out);
}

/// The part of `text` after a label such as `f =`, `f := ` or `$y=c+e=`.
///
/// What stands before `=` is a label if it is one name or no expression. An equation between
/// expressions is left whole, for the parser to refuse.
pub fn strip_label(text: &str) -> Range<usize> {
    let head = &text[..text.floor_char_boundary(200)];
    let head = head.split([',', ';', '#']).next().unwrap_or(head);
    let (Some(first), Some(last)) = (head.find('='), head.rfind('=')) else { return 0..text.len() };
    let mut lexer = lexer::Lexer::new(&head[..first], false);
    let mut tokens = 0;
    loop {
        match lexer.next() {
            Ok((lexer::Token::End, _)) if tokens != 1 => return 0..text.len(),
            Ok((lexer::Token::End, _)) | Err(_) => return last + 1..text.len(),
            Ok(_) => tokens += 1,
        }
    }
}

pub(crate) fn parse_element<F: Field>(field: &F, text: &str) -> Result<F::Element, ParseError> {
    let ring = terms::Commutative(field);
    let coefficients = evaluate(&ring, text, Variables::None, 0, &mut Names::default())?;
    Ok(coefficients.first().copied().unwrap_or_default())
}

/// Reads a polynomial over GF(p) in any one variable, or the integer of its digits.
pub(crate) fn parse_modulus(p: u64, degree: usize, text: &str) -> Result<Vec<u64>, Error> {
    if let Ok(mut integer) = text.trim().parse::<U256>() {
        let digit = || (integer != U256::default()).then(|| integer.div_rem(p));
        return Ok(std::iter::from_fn(digit).collect());
    }
    let equation = text.rsplit_once('=').filter(|(_, right)| right.trim_matches([' ', '$']) == "0");
    let text = equation.map_or(text, |(left, _)| left);
    let field = Prime::new(&FieldSpec::conway(p, 1)?)?;
    let ring = terms::Commutative(&field);
    let coefficients = evaluate(&ring, text, Variables::Any, degree, &mut Names::default())?;
    Ok(coefficients.into_iter().map(|c| field.to_integer(c).to_limbs()[0]).collect())
}
