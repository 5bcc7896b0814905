//! A polynomial that knows its ring: its coefficients, sums, products and values.

#[cfg(feature = "algebra")]
mod euclid;
#[cfg(feature = "algebra")]
mod factor;
#[cfg(feature = "algebra")]
mod roots;

use std::fmt;

use orepoly::{Algorithm, OrePoly, OreRing};
#[cfg(feature = "algebra")]
pub use {euclid::Bezout, factor::Factorization};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::mixed;
use crate::{Element, Field, PolynomialRing, Result, Vector};

shape!(Polynomials<F> = (OreRing<F>, OrePoly<F>));

/// A polynomial Σ c_i·X^i of a [`PolynomialRing`], with its coefficients on the left.
///
/// ```
/// use scrt_runtime::{Field, PolynomialRing};
///
/// let ring = PolynomialRing::new(&Field::new(2, 4)?, 1);
/// let (f, g) = (ring.parse("X^2 + a")?, ring.parse("a*X + 1")?);
/// let (quotient, remainder) = f.right_div_rem(&g)?;
/// assert_eq!(quotient * &g + remainder, f);
/// assert_ne!(&f * &g, &g * &f);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(crate) Erased<Polynomials>);

impl Polynomial {
    pub(crate) fn of<F: Backend>(ring: &OreRing<F>, f: OrePoly<F>) -> Self {
        Self(F::erase((ring.clone(), f)))
    }

    pub(crate) fn all_of<F: Backend>(ring: &OreRing<F>, all: Vec<OrePoly<F>>) -> Vec<Self> {
        let mut erased = Vec::with_capacity(all.len());
        for f in all {
            erased.push(Self::of(ring, f));
        }
        erased
    }

    pub(crate) fn on<F: Backend>(&self, ring: &OreRing<F>) -> Result<&OrePoly<F>> {
        match F::open(&self.0) {
            Some((own, f)) if own == ring => Ok(f),
            _ => Err(mixed(&PolynomialRing::of(ring.clone()), &self.ring())),
        }
    }

    pub(crate) fn all_on<F: Backend>(all: &[Self], ring: &OreRing<F>) -> Result<Vec<OrePoly<F>>> {
        let mut typed = Vec::with_capacity(all.len());
        for f in all {
            typed.push(f.on(ring)?.clone());
        }
        Ok(typed)
    }

    /// The ring.
    pub fn ring(&self) -> PolynomialRing {
        dispatch!(&self.0, |(ring, _)| PolynomialRing::of(ring.clone()))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |(ring, _)| Field::of(ring.field()))
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        dispatch!(&self.0, |(_, f)| f.degree())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// The coefficient of X^`degree`, which is zero above the polynomial's degree.
    pub fn coefficient(&self, degree: usize) -> Element {
        dispatch!(&self.0, |(ring, f)| Element::of(ring.field(), f.coefficient(degree)))
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<Element> {
        Some(self.coefficient(self.degree()?))
    }

    /// The coefficients from the constant term up, without leading zeros.
    pub fn coefficients(&self) -> Vector {
        dispatch!(&self.0, |(ring, f)| Vector::of(ring.field(), f.coefficients().to_vec()))
    }

    /// self + other.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, f)| Ok(Self::of(ring, ring.add(f, other.on(ring)?))))
    }

    /// self − other.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, f)| Ok(Self::of(ring, ring.sub(f, other.on(ring)?))))
    }

    pub(crate) fn negated(&self) -> Self {
        self.ring().zero() - self
    }

    /// self·other.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, Algorithm::Auto)
    }

    /// [`Polynomial::try_mul`] by a named algorithm.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn mul_with(&self, other: &Self, algorithm: Algorithm) -> Result<Self> {
        dispatch!(&self.0, |(ring, f)| Ok(Self::of(
            ring,
            ring.mul_with(f, other.on(ring)?, algorithm)
        )))
    }

    /// factor·self.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn scale(&self, factor: &Element) -> Result<Self> {
        dispatch!(&self.0, |(ring, f)| Ok(Self::of(ring, ring.scale(f, factor.on(ring.field())?))))
    }

    /// self·factor.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn scale_right(&self, factor: &Element) -> Result<Self> {
        self.try_mul(&self.ring().constant(factor)?)
    }

    /// self^exponent, with a power 0 of 1.
    ///
    /// # Errors
    /// If the result does not fit in memory.
    pub fn pow(&self, exponent: usize) -> Result<Self> {
        self.field().check_room(self.degree().unwrap_or(0), exponent)?;
        Ok(dispatch!(&self.0, |(ring, f)| Self::of(ring, ring.pow(f, exponent))))
    }

    /// The monic c·self, which has the same left multiples. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        dispatch!(&self.0, |(ring, f)| Self::of(ring, ring.monic(f)))
    }

    /// Σ θ^(−i)(c_i)·X^i, in the opposite ring. The adjoint of a·b is the product of the adjoints
    /// of b and a.
    #[must_use]
    pub fn adjoint(&self) -> Self {
        dispatch!(&self.0, |(ring, f)| Self::of(&ring.opposite(), ring.adjoint(f)))
    }

    /// The remainder evaluation, self mod (X − point). At twist 0 it is the ordinary value.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        dispatch!(&self.0, |(ring, f)| {
            Ok(Element::of(ring.field(), ring.evaluate(f, point.on(ring.field())?)))
        })
    }

    /// The operator evaluation Σ c_i·θ^i(point), which is linear over the fixed field.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn evaluate_operator(&self, point: &Element) -> Result<Element> {
        dispatch!(&self.0, |(ring, f)| {
            Ok(Element::of(ring.field(), ring.evaluate_operator(f, point.on(ring.field())?)))
        })
    }
}

impl fmt::Display for Polynomial {
    /// Writes the polynomial in `X` and `a`, as SageMath does.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&dispatch!(&self.0, |(ring, polynomial)| ring.format(polynomial)))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.ring())
    }
}
