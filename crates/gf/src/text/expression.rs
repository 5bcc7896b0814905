//! Evaluates an expression while it is parsed.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = power {("*" | "/") power | power without a sign or a leading digit}
//! power   = {"+" | "-"} atom ["^" exponent | superscript]
//! atom    = number | name | "(" sum ")" | "Z(" order ")" | "\frac" atom atom
//!         | "ZmodpZObj(" integer "," integer ")"
//! ```

use num_bigint::{BigInt, BigUint};

use super::context::{Context, Dialect, Meaning, Variables};
use super::exponent::{Exponent, Size};
use super::lexer::{Letters, Name, Token, Tokens};
use super::terms::{Element, PolynomialRing, Terms};
use super::{MAX_DEGREE, ParseError};
use crate::Field;
use crate::long_integer::Integer;
use crate::modular::{Modulus, least_primitive_root};

/// Reads a polynomial, from its constant term up and without leading zeros. The work that
/// products may take is bounded by the size of the text and the degree that the caller expects.
///
/// # Errors
/// If the text is malformed, ambiguous or past a limit.
pub fn parse_polynomial<R: PolynomialRing>(
    ring: &R,
    text: &str,
    expected_degree: usize,
    context: &mut Context,
) -> Result<Vec<Element<R>>, ParseError> {
    evaluate(ring, text, Variables::X, expected_degree, context)
}

pub(super) fn evaluate<F: Field>(
    ring: &dyn PolynomialRing<Field = F>,
    text: &str,
    variables: Variables,
    expected_degree: usize,
    context: &mut Context,
) -> Result<Vec<F::Element>, ParseError> {
    let letters = match variables {
        Variables::Any => Letters::Any,
        _ => context.letter.map_or(Letters::Usual, Letters::Also),
    };
    let tokens = Tokens::new(text, letters)?;
    let size = expected_degree.min(MAX_DEGREE) + 1;
    let words = size_of::<F::Element>().div_ceil(8) as u64;
    let spare = ((1 << 24) + 1024 * text.len() as u64) / words;
    let budget = spare + 8 * product_cost(size, size);
    let mut parser = Parser { ring, field: ring.field(), tokens, variables, context, budget };
    let value = parser.sum()?;
    match parser.tokens.token {
        Token::End => Ok(value.to_dense()),
        _ => Err(parser.tokens.unexpected("an operator or the end")),
    }
}

/// Roughly the field products in a dense product, when Karatsuba takes over at 256 terms.
fn product_cost(a: usize, b: usize) -> u64 {
    let (short, long) = (a.min(b) as u64, a.max(b) as u64);
    long * (16 + short.min(16 * short.isqrt()))
}

struct Parser<'a, F: Field> {
    ring: &'a dyn PolynomialRing<Field = F>,
    field: &'a F,
    tokens: Tokens<'a>,
    variables: Variables,
    context: &'a mut Context,
    /// The field products that may still be spent on polynomials.
    budget: u64,
}

type Value<F> = Result<Terms<<F as Field>::Element>, ParseError>;

impl<F: Field> Parser<'_, F> {
    fn sum(&mut self) -> Value<F> {
        let mut sum = self.product()?;
        while matches!(self.tokens.token, Token::Plus | Token::Minus) {
            let term = self.product()?;
            sum.add(self.field, term);
        }
        sum.tidy(self.field);
        Ok(sum)
    }

    fn product(&mut self) -> Value<F> {
        let start = self.tokens.span.start;
        let (mut product, mut divided) = (self.power()?, false);
        loop {
            let operator = self.tokens.token;
            match operator {
                Token::Times | Token::Divide => _ = self.tokens.advance()?,
                Token::Name(_) | Token::Open(_) | Token::GapRoot | Token::Fraction if divided => {
                    self.power()?;
                    let rule = "can be read in two ways: put `*` or brackets after a division";
                    return Err(self.tokens.error_since(start, rule));
                }
                Token::Name(_) | Token::Open(_) | Token::GapRoot | Token::Fraction => {}
                _ => return Ok(product),
            }
            divided = operator == Token::Divide;
            let factor_start = self.tokens.span.start;
            let mut factor = self.power()?;
            if divided {
                factor = self.invert(&factor, factor_start)?;
            }
            product = self.multiply(product, factor, start)?;
        }
    }

    fn power(&mut self) -> Value<F> {
        let (negative, start) = (self.tokens.signs()?, self.tokens.span.start);
        let mut value = self.atom()?;
        if let Some(exponent) = self.tokens.exponent(self.field.spec())? {
            value = self.raise(value, &exponent, start)?;
        }
        if negative {
            value.map(|degree, c| (degree, self.field.neg(c)));
        }
        Ok(value)
    }

    fn atom(&mut self) -> Value<F> {
        let start = self.tokens.span.start;
        let constant = match self.tokens.token {
            Token::Open(bracket) => {
                let opened = self.tokens.enter()?;
                let value = self.sum()?;
                self.tokens.close(bracket, opened)?;
                // Here brackets hold one coefficient, so (x + 1)^2 would not be what it seems.
                let goes_on = matches!(
                    self.tokens.token,
                    Token::Power | Token::Superscript | Token::Times | Token::Open(_)
                );
                if goes_on && self.context.dialect == Dialect::GaloisPolynomial {
                    return Err(self.tokens.unexpected("`x` or `+`, as galois prints a `Poly`"));
                }
                return Ok(value);
            }
            Token::Fraction => {
                self.tokens.enter()?;
                let (numerator, middle) = (self.atom()?, self.tokens.span.start);
                let denominator = self.atom()?;
                self.tokens.leave();
                let inverse = self.invert(&denominator, middle)?;
                return self.multiply(numerator, inverse, start);
            }
            Token::Name(name) => return self.name(name, start),
            Token::GapRoot => self.gap_root(start)?,
            Token::GapResidue => self.field.scalar(self.tokens.gap_residue(self.field.spec())?),
            Token::Decimal if !self.context.dialect.is_galois() => self.decimal(start)?,
            Token::Decimal | Token::Hexadecimal => {
                let integer = self.tokens.advance()?.parse::<Integer>().ok();
                integer.and_then(|n| n.element(self.field)).ok_or_else(|| {
                    let rule = format!("is no element of {}: it is too large", self.field.spec());
                    self.tokens.error_since(start, &rule)
                })?
            }
            _ => return Err(self.tokens.unexpected("a number, a name or an opening bracket")),
        };
        Ok(Terms::monomial(0, constant))
    }

    fn decimal(&mut self, start: usize) -> Result<F::Element, ParseError> {
        let (digits, p) = (self.tokens.advance()?, self.field.characteristic());
        match digits.parse() {
            Ok(value) if value < p => Ok(self.field.scalar(value)),
            _ if self.field.degree() == 1 => {
                let p = Modulus::new(p);
                let horner = |n, digit: u8| p.add(p.mul(n, 10), p.reduce((digit - b'0').into()));
                Ok(self.field.scalar(digits.bytes().fold(0, horner)))
            }
            _ => {
                let rule = format!(
                    "is ambiguous in {}: SageMath takes it modulo {p}, galois as digits in base \
                     {p}. Reduce it; or, for digits, use `--notation int` or hexadecimal (0x…)",
                    self.field.spec()
                );
                Err(self.tokens.error_since(start, &rule))
            }
        }
    }

    fn name(&mut self, name: Name, start: usize) -> Value<F> {
        self.tokens.advance()?;
        let (field, in_brackets) = (self.field, self.tokens.depth > 0);
        let fail = |rule: String| self.tokens.error_since(start, &rule);
        let meaning = self.context.meaning(name, field.spec(), self.variables, in_brackets);
        let constant = match meaning.map_err(fail)? {
            Meaning::Variable => return Ok(Terms::monomial(1, field.one())),
            Meaning::Generator => field.generator(),
            Meaning::Alpha => self.context.alpha(field).map_err(fail)?,
            Meaning::PowerOfGenerator(power) => field.pow(field.generator(), power as u64),
            Meaning::SubfieldGenerator(degree) => self.subfield_generator(degree, start)?,
        };
        Ok(Terms::monomial(0, constant))
    }

    /// GAP's Z(q) or Z(p, d).
    fn gap_root(&mut self, start: usize) -> Result<F::Element, ParseError> {
        self.tokens.advance()?;
        let opened = self.tokens.enter()?;
        let base = self.tokens.integer()?;
        let power =
            if self.tokens.accept(Token::Comma)? { self.tokens.integer()? } else { 1.into() };
        self.tokens.close(')', opened)?;
        let p = BigInt::from(self.field.characteristic());
        let mut powers = std::iter::successors(Some(p.clone()), |power| Some(power * &p));
        let base_degree = powers.by_ref().take(self.field.degree()).position(|q| q == base);
        let degree =
            base_degree.zip(u16::try_from(power).ok()).map(|(d, e)| (d + 1) * usize::from(e));
        self.subfield_generator(degree.unwrap_or(0), start)
    }

    /// The root of the Conway polynomial of a subfield: the norm of `a`.
    fn subfield_generator(&self, degree: usize, start: usize) -> Result<F::Element, ParseError> {
        let (field, spec) = (self.field, self.field.spec());
        let fail = |rule: &str| self.tokens.error_since(start, rule);
        let norm = field.norm(field.generator(), degree);
        let norm = norm.map_err(|_| fail(&format!("lies in no subfield of {spec}")))?;
        if spec.is_conway() {
            return Ok(norm);
        }
        let root = (degree == 1).then(|| least_primitive_root(spec.characteristic())).flatten();
        root.map(|root| field.scalar(root)).ok_or_else(|| {
            let order = BigUint::from(spec.characteristic()).pow(degree as u32);
            fail(&format!(
                "is a root of the Conway polynomial of order {order}, and has one meaning only \
                 when the field's modulus is Conway's: write it as a polynomial in a"
            ))
        })
    }

    fn invert(&self, value: &Terms<F::Element>, start: usize) -> Value<F> {
        let Some((0, c)) = value.single() else {
            return Err(self.tokens.error_since(start, "has no inverse: it is not a constant"));
        };
        let zero = || self.tokens.error_since(start, "is a division by zero");
        Ok(Terms::monomial(0, self.field.inv(c).ok_or_else(zero)?))
    }

    fn raise(
        &mut self,
        mut base: Terms<F::Element>,
        exponent: &Exponent,
        start: usize,
    ) -> Value<F> {
        if exponent.negative {
            base = self.invert(&base, start)?;
        }
        if let Some((0, c)) = base.single() {
            let power = match &exponent.size {
                Size::Small(count) => self.field.pow(c, *count),
                Size::Reduced(count) => self.field.big_pow(c, count),
            };
            return Ok(Terms::monomial(0, power));
        }
        let count = match exponent.size {
            Size::Small(count) if count <= (MAX_DEGREE / base.degree()) as u64 => count as usize,
            _ => return Err(self.too_high(start)),
        };
        if let Some((degree, c)) = base.single().filter(|term| term.1 == self.field.one()) {
            return Ok(Terms::monomial(degree * count, c));
        }
        let mut power = Terms::monomial(0, self.field.one());
        for bit in (0..usize::BITS - count.leading_zeros()).rev() {
            power = self.multiply(power.clone(), power, start)?;
            if count >> bit & 1 == 1 {
                power = self.multiply(power, base.clone(), start)?;
            }
        }
        Ok(power)
    }

    fn multiply(
        &mut self,
        mut a: Terms<F::Element>,
        mut b: Terms<F::Element>,
        start: usize,
    ) -> Value<F> {
        if a.degree() + b.degree() > MAX_DEGREE {
            return Err(self.too_high(start));
        }
        let (ring, field) = (self.ring, self.field);
        let term = |(i, x), (j, y)| (i + j, field.mul(x, ring.commute(y, i)));
        let mut product = if let Some(right) = b.single() {
            self.spend(32 * (a.len() as u64 - 1), a.degree(), start)?;
            a.map(|degree, c| term((degree, c), right));
            a
        } else if let Some(left) = a.single() {
            self.spend(32 * b.len() as u64, b.degree(), start)?;
            b.map(|degree, c| term(left, (degree, c)));
            b
        } else {
            let cost = product_cost(a.degree() + 1, b.degree() + 1);
            self.spend(cost, a.degree() + b.degree(), start)?;
            Terms::from_dense(ring.product(&a.to_dense(), &b.to_dense()))
        };
        product.tidy(field);
        Ok(product)
    }

    fn spend(&mut self, cost: u64, degree: usize, start: usize) -> Result<(), ParseError> {
        self.budget = self.budget.checked_sub(cost).ok_or_else(|| {
            let rule = format!(
                "reaches degree {degree} or more, past the limit on the work of expanding \
                 products: write the polynomial out"
            );
            self.tokens.error_since(start, &rule)
        })?;
        Ok(())
    }

    fn too_high(&self, start: usize) -> ParseError {
        self.tokens.error_since(start, &format!("has a degree above the limit, {MAX_DEGREE}"))
    }
}
