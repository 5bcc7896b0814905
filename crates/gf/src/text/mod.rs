//! The text notation: one grammar for elements, moduli and polynomials over a field.

mod context;
mod exponent;
mod expression;
mod gap;
mod lexer;
mod order;
mod print;
mod printed;
mod spreadsheet;
mod terms;
mod tower;
mod warning;

use std::ops::Range;

pub use context::{Context, Dialect};
pub use expression::parse_polynomial;
pub(crate) use order::parse_order;
pub(crate) use print::write_digits;
pub use print::write_polynomial;
pub use printed::read_printed;
pub use spreadsheet::check_comment;
pub use terms::PolynomialRing;
pub use tower::Subfield;
pub use warning::Warning;

use crate::long_integer::Integer;
use crate::{BigUint, Error, Field, FieldSpec, Prime};
use context::Variables;
use expression::evaluate;
use lexer::{Letters, Lexer, Name, Token};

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

/// The part of `text` after a label such as `f =`, `f := ` or `$y=c+e=`.
///
/// What stands before `=` is a label if it is one name or no expression. An equation between
/// expressions is left whole, for the parser to refuse.
pub fn strip_label(text: &str) -> Range<usize> {
    let head = head(text);
    let (Some(first), Some(last)) = (head.find('='), head.rfind('=')) else { return 0..text.len() };
    match Lexer::new(&head[..first], Letters::Usual).tokens() {
        Some(tokens) if tokens.len() != 1 => 0..text.len(),
        _ => last + 1..text.len(),
    }
}

/// Checks that what [`strip_label`] takes for a label is not one side of an equation in the
/// generator's own letter.
///
/// # Errors
/// If it is.
pub fn check_label(text: &str, context: &Context) -> Result<(), ParseError> {
    let Some((letter, at)) = context.letter.zip(head(text).find('=')) else { return Ok(()) };
    let tokens = Lexer::new(&text[..at], Letters::Also(letter)).tokens().unwrap_or_default();
    // `g` and `g(X)` are labels, whatever the generator is called.
    match tokens.iter().all(|t| matches!(t, Token::Name(_) | Token::Open(_) | Token::Close(_))) {
        true => Ok(()),
        false => Err(ParseError::new(at..at + 1, "give one expression, not an equation")),
    }
}

/// The part of a text in which a label can be.
fn head(text: &str) -> &str {
    let head = &text[..text.floor_char_boundary(200)];
    head.split([',', ';', '#']).next().unwrap_or(head)
}

pub(crate) fn parse_element<F: Field>(field: &F, text: &str) -> Result<F::Element, ParseError> {
    parse_element_with(field, text, &mut Context::of(field.spec(), text))
}

/// Reads one of several elements that share a context.
///
/// # Errors
/// As [`Field::parse`].
pub fn parse_element_with<F: Field>(
    field: &F,
    text: &str,
    context: &mut Context,
) -> Result<F::Element, ParseError> {
    let coefficients = evaluate(&terms::Commutative(field), text, Variables::None, 0, context)?;
    Ok(coefficients.first().copied().unwrap_or_default())
}

/// The letter in which a modulus is written, if it means nothing otherwise.
pub fn modulus_letter(modulus: &str) -> Option<char> {
    let left = modulus.split('=').next()?;
    let letter =
        Lexer::new(left, Letters::Any).tokens()?.into_iter().find_map(|token| match token {
            Token::Name(Name::Letter(letter)) => Some(letter),
            _ => None,
        });
    letter.filter(|letter| Lexer::new(&letter.to_string(), Letters::Usual).tokens().is_none())
}

/// Reads a polynomial over GF(p) in any one variable, or the integer of its digits.
pub(crate) fn parse_modulus(p: u64, degree: usize, text: &str) -> Result<Vec<u64>, Error> {
    if let Ok(mut rest) = text.trim().parse::<Integer>().map(BigUint::from) {
        let mut digits = Vec::new();
        while rest != BigUint::ZERO {
            digits.push(u64::try_from(&rest % p).unwrap_or(0));
            rest /= p;
        }
        return Ok(digits);
    }
    let equation = text.rsplit_once('=').filter(|(_, right)| right.trim_matches([' ', '$']) == "0");
    let text = equation.map_or(text, |(left, _)| left);
    let field = Prime::new(&FieldSpec::conway(p, 1)?)?;
    let ring = terms::Commutative(&field);
    let coefficients = evaluate(&ring, text, Variables::Any, degree, &mut Context::default())?;
    Ok(coefficients.into_iter().map(|c| field.to_integer(c).to_limbs()[0]).collect())
}
