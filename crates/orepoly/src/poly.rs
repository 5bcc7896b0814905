//! The bare value of a skew polynomial.

use gf::Field;
use gf::internal::trim;

/// A polynomial Σ c_i·X^i, with its coefficients on the left. An [`OreRing`](crate::OreRing)
/// gives it arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OrePoly<F: Field> {
    /// From the constant term up. The last is not zero.
    coefficients: Vec<F::Element>,
}

impl<F: Field> OrePoly<F> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coefficients: impl Into<Vec<F::Element>>) -> Self {
        let mut coefficients = coefficients.into();
        trim(&mut coefficients);
        Self { coefficients }
    }

    /// The coefficients from the constant term up, without leading zeros.
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// [`OrePoly::coefficients`], by value.
    pub fn into_coefficients(self) -> Vec<F::Element> {
        self.coefficients
    }

    /// The coefficient of X^`degree`, which is zero above the polynomial's degree.
    pub fn coefficient(&self, degree: usize) -> F::Element {
        self.coefficients.get(degree).copied().unwrap_or_default()
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<F::Element> {
        self.coefficients.last().copied()
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree of a polynomial that is known not to be zero.
    pub(crate) fn deg(&self) -> usize {
        self.degree().unwrap_or(0)
    }
}

impl<F: Field> Default for OrePoly<F> {
    /// Zero.
    fn default() -> Self {
        Self { coefficients: Vec::new() }
    }
}

impl<F: Field> FromIterator<F::Element> for OrePoly<F> {
    /// Takes the coefficients from the constant term up.
    fn from_iter<I: IntoIterator<Item = F::Element>>(coefficients: I) -> Self {
        Self::new(Vec::from_iter(coefficients))
    }
}
