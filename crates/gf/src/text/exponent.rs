//! Exponents: integer arithmetic, apart from the field's.

use num_bigint::{BigInt, BigUint, Sign};

use super::ParseError;
use super::lexer::{SUPERSCRIPTS, Token, Tokens};
use crate::FieldSpec;

/// The limit on an integer that is computed. One that is written out may have any size.
const MAX_BITS: u64 = 4096;

pub(super) struct Exponent {
    pub(super) negative: bool,
    pub(super) size: Size,
}

/// The absolute value of an exponent.
pub(super) enum Size {
    Small(u64),
    /// For one of 2^64 or more, a number that acts on every element as it does.
    Reduced(BigUint),
}

impl Exponent {
    fn small(negative: bool, value: u64) -> Self {
        Self { negative: negative && value != 0, size: Size::Small(value) }
    }

    /// A value of 2^64 or more, known modulo q − 1. It stays positive, for the sake of 0^e.
    fn large(negative: bool, value: &BigUint, spec: &FieldSpec) -> Self {
        let units = spec.order() - 1u8;
        let residue = Some(value % &units).filter(|residue| *residue != BigUint::ZERO);
        Self { negative, size: Size::Reduced(residue.unwrap_or(units)) }
    }

    /// In time linear in the number of digits.
    fn from_digits(negative: bool, digits: &str, spec: &FieldSpec) -> Self {
        if let Ok(value) = digits.parse() {
            return Self::small(negative, value);
        }
        let modulus = spec.order() - 1u8;
        let residue = digits.as_bytes().chunks(19).fold(BigUint::ZERO, |high, chunk| {
            let value = chunk.iter().fold(0, |n: u64, digit| n * 10 + u64::from(digit - b'0'));
            (high * 10u64.pow(chunk.len() as u32) + value) % &modulus
        });
        Self::large(negative, &residue, spec)
    }
}

impl Tokens<'_> {
    /// The exponent that follows a base, if there is one, for an element of this field.
    pub(super) fn exponent(&mut self, spec: &FieldSpec) -> Result<Option<Exponent>, ParseError> {
        if self.token == Token::Superscript {
            let (negative, digits) = self.superscript()?;
            return Ok(Some(Exponent::from_digits(negative, &digits, spec)));
        }
        if !self.accept(Token::Power)? {
            return Ok(None);
        }
        let (negative, start) = (self.signs()?, self.span.start);
        let base = if self.token == Token::Decimal {
            let digits = self.advance()?;
            if !matches!(self.token, Token::Power | Token::Superscript) {
                return Ok(Some(Exponent::from_digits(negative, digits, spec)));
            }
            self.literal(digits, start)?
        } else {
            self.integer_atom()?
        };
        let value = self.raise(base, start)?;
        let negative = negative ^ (value.sign() == Sign::Minus);
        Ok(Some(match u64::try_from(value.magnitude()) {
            Ok(small) => Exponent::small(negative, small),
            Err(_) => Exponent::large(negative, value.magnitude(), spec),
        }))
    }

    fn superscript(&mut self) -> Result<(bool, String), ParseError> {
        let (start, text) = (self.span.start, self.advance()?);
        let value = |c| SUPERSCRIPTS.iter().position(|&s| s == c);
        let digits: String =
            text.chars().filter_map(value).map(|d| (b'0' + d as u8) as char).collect();
        match digits.is_empty() {
            true => Err(self.error_since(start, "is an exponent without digits")),
            false => Ok((text.starts_with('⁻'), digits)),
        }
    }

    /// A sum of products of integers.
    pub(super) fn integer(&mut self) -> Result<BigInt, ParseError> {
        let start = self.span.start;
        let mut sum = self.integer_product()?;
        while matches!(self.token, Token::Plus | Token::Minus) {
            let term = self.integer_product()?;
            sum = self.bounded(sum + term, start)?;
        }
        Ok(sum)
    }

    fn integer_product(&mut self) -> Result<BigInt, ParseError> {
        let start = self.span.start;
        let mut product = self.integer_power()?;
        while let operator @ (Token::Times | Token::Divide) = self.token {
            self.advance()?;
            let factor = self.integer_power()?;
            product = if operator == Token::Times {
                self.bounded(product * factor, start)?
            } else if factor != BigInt::ZERO && &product % &factor == BigInt::ZERO {
                product / factor
            } else {
                return Err(self.error_since(start, "must be an integer"));
            };
        }
        Ok(product)
    }

    fn integer_power(&mut self) -> Result<BigInt, ParseError> {
        let (negative, start) = (self.signs()?, self.span.start);
        let base = self.integer_atom()?;
        let value = self.raise(base, start)?;
        Ok(if negative { -value } else { value })
    }

    /// The base, to the power that follows it if one does.
    fn raise(&mut self, base: BigInt, start: usize) -> Result<BigInt, ParseError> {
        let exponent = match self.token {
            Token::Superscript => {
                let (negative, digits) = self.superscript()?;
                self.literal(&digits, start)? * if negative { -1 } else { 1 }
            }
            Token::Power => {
                self.enter()?;
                let exponent = self.integer_power()?;
                self.leave();
                exponent
            }
            _ => return Ok(base),
        };
        if exponent.sign() == Sign::Minus {
            return Err(self.error_since(start, "must be an integer"));
        }
        let fits = |&e: &u32| base.bits().saturating_sub(1) * u64::from(e) <= MAX_BITS;
        let exponent = u32::try_from(exponent).ok().filter(fits);
        self.bounded(base.pow(exponent.ok_or_else(|| self.too_large(start))?), start)
    }

    pub(super) fn integer_atom(&mut self) -> Result<BigInt, ParseError> {
        let start = self.span.start;
        match self.token {
            Token::Decimal | Token::Hexadecimal => {
                let digits = self.advance()?;
                self.literal(digits, start)
            }
            Token::Open(bracket) => {
                let opened = self.enter()?;
                let value = self.integer()?;
                self.close(bracket, opened)?;
                Ok(value)
            }
            _ => Err(self.unexpected("an integer")),
        }
    }

    fn literal(&self, text: &str, start: usize) -> Result<BigInt, ParseError> {
        let hexadecimal = text.get(..2).is_some_and(|prefix| prefix.eq_ignore_ascii_case("0x"));
        let (digits, radix) = if hexadecimal { (&text[2..], 16) } else { (text, 10) };
        let short = Some(digits.as_bytes()).filter(|digits| digits.len() as u64 <= MAX_BITS);
        let value = short.and_then(|digits| BigInt::parse_bytes(digits, radix));
        self.bounded(value.ok_or_else(|| self.too_large(start))?, start)
    }

    fn bounded(&self, value: BigInt, start: usize) -> Result<BigInt, ParseError> {
        if value.bits() <= MAX_BITS { Ok(value) } else { Err(self.too_large(start)) }
    }

    fn too_large(&self, start: usize) -> ParseError {
        let rule = format!("is past the limit on a computed exponent or degree, 2^{MAX_BITS}");
        self.error_since(start, &rule)
    }
}
