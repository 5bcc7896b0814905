//! Polynomials as text. The grammar is that of `gf`, with this ring's product.

use gf::internal::{Context, PolynomialRing, parse_polynomial, write_polynomial};
use gf::{Field, MAX_DEGREE, ParseError};

use crate::{OrePoly, OreRing};

struct Products<'a, F: Field>(&'a OreRing<F>);

impl<F: Field> PolynomialRing for Products<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        self.0.field()
    }

    fn commute(&self, c: F::Element, degree: usize) -> F::Element {
        self.0.theta(c, degree as i64)
    }

    fn product(&self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        self.0.mul(&OrePoly::new(a), &OrePoly::new(b)).into_coefficients()
    }
}

/// Reads one of several polynomials that share a context, and expects at most this degree.
///
/// # Errors
/// As [`OreRing::parse`].
pub fn parse_with<F: Field>(
    ring: &OreRing<F>,
    text: &str,
    expected_degree: usize,
    context: &mut Context,
) -> Result<OrePoly<F>, ParseError> {
    parse_polynomial(&Products(ring), text, expected_degree, context).map(OrePoly::new)
}

impl<F: Field> OreRing<F> {
    /// Reads an expression in `X` and `a`. A product is the ring's: `X*a` is θ(a)·X.
    ///
    /// # Errors
    /// If the text is malformed, ambiguous, or past [`MAX_DEGREE`] or [`gf::MAX_NESTING`].
    pub fn parse(&self, text: &str) -> Result<OrePoly<F>, ParseError> {
        parse_with(self, text, MAX_DEGREE, &mut Context::of(self.field().spec(), text))
    }

    /// The polynomial as SageMath prints it.
    pub fn format(&self, a: &OrePoly<F>) -> String {
        let mut out = String::new();
        write_polynomial(self.field(), a.coefficients(), &mut out);
        out
    }
}
