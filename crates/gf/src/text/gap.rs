//! How GAP shows the elements of large fields. Its `1+z+2z3` is 1 + z + 2·z^3, whereas to SageMath
//! `z3` is the generator of the subfield of degree 3.

use num_bigint::BigInt;

use super::ParseError;
use super::context::Meaning;
use super::lexer::{Token, Tokens};
use crate::FieldSpec;

/// In fields of up to so many elements, GAP shows powers of `Z(q)`.
const LARGEST_SMALL_FIELD: u64 = 65_536;

/// Whether GAP printed the expressions of a word, if they show it.
pub(super) fn printed(
    spec: &FieldSpec,
    expressions: &mut dyn Iterator<Item = &str>,
) -> Option<bool> {
    let m = spec.degree();
    if m == 1 || spec.largest() < LARGEST_SMALL_FIELD.into() {
        return Some(false);
    }
    let (mut shown, mut bare, mut numbered) = (false, false, false);
    for expression in expressions {
        let expression = expression.split('#').next().unwrap_or_default();
        shown |= expression.trim() == "0z";
        for after in expression.split('z').skip(1) {
            let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let index = after[..after.len() - rest.len()].parse::<usize>().ok();
            let is_raised = ["^", "**"].iter().any(|sign| rest.trim_start().starts_with(sign));
            match index {
                Some(index) if index == m => return Some(false),
                _ if is_raised || rest.starts_with('_') => return None,
                Some(index) if index < m && !m.is_multiple_of(index) => shown = true,
                Some(_) => numbered = true,
                None => bare = true,
            }
        }
    }
    (shown || bare && numbered).then_some(true)
}

/// What z^power stands for in a word of GAP's, or the rule that it breaks.
pub(super) fn power(spec: &FieldSpec, power: usize) -> Result<Meaning, String> {
    if power >= spec.degree() {
        return Err(format!("is GAP's z^{power}, so it is from a larger field than {spec}"));
    }
    if power > 0 && !spec.is_conway() {
        return Err("is from GAP, whose z is a root of the Conway polynomial, but the field has \
                    another modulus: write it as a polynomial in a"
            .to_owned());
    }
    Ok(Meaning::PowerOfGenerator(power))
}

impl Tokens<'_> {
    /// The r of `ZmodpZObj( r, p )`, an element of a large prime field.
    pub(super) fn gap_residue(&mut self, spec: &FieldSpec) -> Result<u64, ParseError> {
        let start = self.span.start;
        self.advance()?;
        if self.token != Token::Open(')') {
            return Err(self.unexpected("`(`"));
        }
        let (opened, residue) = (self.enter()?, self.integer()?);
        if !self.accept(Token::Comma)? {
            return Err(self.unexpected("`,` and the prime"));
        }
        let (modulus, p) = (self.integer()?, spec.characteristic());
        self.close(')', opened)?;
        let residue = u64::try_from(residue).ok().filter(|&r| r < p && modulus == BigInt::from(p));
        residue.ok_or_else(|| {
            self.error_since(
                start,
                &format!("is no element of {spec}: it must be a residue modulo {p}"),
            )
        })
    }
}
