//! The ring F\[X\]/(g).

use std::fmt;

use gf::BigUint;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Matrix, Polynomial, Result};

shape!(Quotients<F> = orepoly::QuotientRing<F>);

/// The ordinary polynomials modulo g. Every method takes polynomials of any degree, and returns
/// reduced ones. Sums need no reduction. A sparse g reduces fastest.
///
/// ```
/// use scrt_runtime::{Field, PolynomialRing, QuotientRing};
///
/// let ring = PolynomialRing::new(&Field::new(2, 4)?, 0);
/// let quotient = QuotientRing::new(&ring.parse("X^5 + X^2 + 1")?)?;
/// let inverse = quotient.inv(&ring.x())?.expect("X does not divide the modulus");
/// assert_eq!(quotient.mul(&inverse, &ring.x())?, ring.one());
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QuotientRing(Erased<Quotients>);

impl QuotientRing {
    fn of<F: Backend>(quotient: orepoly::QuotientRing<F>) -> Self {
        Self(F::erase(quotient))
    }

    /// The quotient by a modulus, which is made monic.
    ///
    /// # Errors
    /// If its ring has a twist, or it is zero.
    pub fn new(modulus: &Polynomial) -> Result<Self> {
        Ok(dispatch!(&modulus.0, |(ring, g)| Self::of(orepoly::QuotientRing::new(ring, g)?)))
    }

    /// The monic g.
    pub fn modulus(&self) -> Polynomial {
        dispatch!(&self.0, |q| Polynomial::of(q.ring(), q.modulus().clone()))
    }

    /// The degree n of g.
    pub fn degree(&self) -> usize {
        dispatch!(&self.0, |q| q.degree())
    }

    /// a mod g.
    ///
    /// # Errors
    /// If a is of another ring than g.
    pub fn reduce(&self, a: &Polynomial) -> Result<Polynomial> {
        dispatch!(&self.0, |q| Ok(Polynomial::of(q.ring(), q.reduce(a.on(q.ring())?))))
    }

    /// a·b.
    ///
    /// # Errors
    /// If either is of another ring than g.
    pub fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        dispatch!(&self.0, |q| {
            Ok(Polynomial::of(q.ring(), q.mul(a.on(q.ring())?, b.on(q.ring())?)))
        })
    }

    /// 1/a, or `None` if a shares a factor with g.
    ///
    /// # Errors
    /// If a is of another ring than g.
    pub fn inv(&self, a: &Polynomial) -> Result<Option<Polynomial>> {
        a.right_inv_mod(&self.modulus())
    }

    /// a^exponent, with a^0 = 1.
    ///
    /// # Errors
    /// If a is of another ring than g.
    pub fn pow(&self, a: &Polynomial, exponent: &BigUint) -> Result<Polynomial> {
        dispatch!(&self.0, |q| Ok(Polynomial::of(q.ring(), q.pow(a.on(q.ring())?, exponent))))
    }

    /// The n × n matrix of the multiplication by a: row i holds the coefficients of X^i·a.
    ///
    /// # Errors
    /// If a is of another ring than g, or the matrix does not fit in memory.
    pub fn matrix(&self, a: &Polynomial) -> Result<Matrix> {
        a.field().check_room(self.degree(), self.degree())?;
        dispatch!(&self.0, |q| Ok(Matrix::of(q.matrix(a.on(q.ring())?))))
    }
}

impl fmt::Display for QuotientRing {
    /// Writes `GF(2^4)[X]/(X^5 + X^2 + 1)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/({})", self.modulus().ring(), self.modulus()))
    }
}

impl fmt::Debug for QuotientRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/({})", self.modulus().ring(), self.modulus())
    }
}
