//! Reads exactly what `print` writes, without the grammar: most text is our own, and long.

use crate::convolution::{DIGIT_BITS, digit_count};
use crate::{Field, FieldSpec};

/// Takes the degree of a coefficient, and its digits.
type Coefficient<'a> = &'a mut dyn FnMut(usize, &[u64]);

/// Reads a polynomial in its printed form from the start of the text, into zeros that bound its
/// length, and returns the rest of the text. `None` leaves the text to the grammar.
pub fn read_printed<'a, F: Field>(
    field: &F,
    text: &'a [u8],
    coefficients: &mut [F::Element],
) -> Option<&'a [u8]> {
    let (mut scanner, length) = (Scanner::new(field.spec(), text), coefficients.len());
    scanner.polynomial(length, &mut |degree, digits| {
        let layout = (digits.len(), digits.len());
        field.bulk().read_digits(&mut coefficients[degree..=degree], digits, layout);
    })?;
    Some(scanner.rest)
}

struct Scanner<'a, 'f> {
    rest: &'a [u8],
    spec: &'f FieldSpec,
}

impl<'a, 'f> Scanner<'a, 'f> {
    fn new(spec: &'f FieldSpec, rest: &'a [u8]) -> Self {
        Self { rest, spec }
    }

    #[inline(always)]
    fn take<const N: usize>(&mut self, prefix: &[u8; N]) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    #[inline(always)]
    fn number(&mut self) -> Option<u64> {
        let mut number = u64::from(self.digit()?);
        while let Some(digit) = self.digit() {
            number = number.checked_mul(10)?.checked_add(digit.into())?;
        }
        Some(number)
    }

    #[inline(always)]
    fn digit(&mut self) -> Option<u8> {
        let [digit @ b'0'..=b'9', rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some(digit - b'0')
    }

    /// What follows a name, if it is below the bound.
    #[inline(always)]
    fn exponent(&mut self, bound: usize) -> Option<usize> {
        let exponent = if self.take(b"^") { self.number().filter(|&n| n > 1)? } else { 1 };
        (exponent < bound as u64).then_some(exponent as usize)
    }

    /// Adds one term c·a^i to the digits, and returns i, which is below the bound.
    #[inline(always)]
    fn monomial(&mut self, digits: &mut [u64], bound: usize) -> Option<usize> {
        let (digit, has_name) = match self.take(b"a") {
            true => (1, true),
            false => (self.number().filter(|&n| n < self.spec.characteristic())?, self.take(b"*a")),
        };
        let exponent = if has_name { self.exponent(bound)? } else { (bound > 0).then_some(0)? };
        match self.spec.characteristic() {
            2 => digits[exponent / DIGIT_BITS] |= digit << (exponent % DIGIT_BITS),
            _ => digits[exponent] = digit,
        }
        Some(exponent)
    }

    /// The terms of an element after its first, whose exponent is the bound.
    fn other_monomials(&mut self, digits: &mut [u64], mut bound: usize) -> Option<()> {
        let mut own = Self { ..*self };
        while own.take(b" + ") {
            bound = own.monomial(digits, bound)?;
        }
        self.rest = own.rest;
        Some(())
    }

    fn polynomial(&mut self, mut bound: usize, coefficient: Coefficient<'_>) -> Option<()> {
        let (count, mut few, mut many) = (digit_count(self.spec), [0; 16], None);
        let digits = few.get_mut(..count).unwrap_or_else(|| &mut many.insert([0; 256])[..count]);
        loop {
            digits.fill(0);
            if self.take(b"X") {
                digits[0] = 1;
            } else if self.take(b"(") {
                let first = self.monomial(digits, self.spec.degree())?;
                self.other_monomials(digits, first)?;
                self.take(b")*X").then_some(())?;
            } else {
                let first = self.monomial(digits, self.spec.degree())?;
                if !self.take(b"*X") {
                    self.other_monomials(digits, first)?;
                    return (bound > 0).then(|| coefficient(0, digits));
                }
            }
            bound = self.exponent(bound)?;
            coefficient(bound, digits);
            if !self.take(b" + ") {
                return Some(());
            }
        }
    }
}
