//! Factorisation, through the centre F_q0\[Z\] with Z = X^r.

use gf::BigUint;
use gf::rand::Rng;
use orepoly::OreRing;

use crate::erased::{Backend, dispatch};
use crate::{Element, Polynomial, PolynomialRing, Result};

/// A polynomial as unit·f_1⋯f_n.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factorization {
    /// The leading coefficient.
    pub unit: Element,
    /// The monic irreducible factors, from left to right.
    pub factors: Vec<Polynomial>,
}

impl Factorization {
    fn of<F: Backend>(ring: &OreRing<F>, found: orepoly::Factorization<F>) -> Self {
        Self {
            unit: Element::of(ring.field(), found.unit),
            factors: Polynomial::all_of(ring, found.factors),
        }
    }
}

/// A polynomial in Z = X^r is one of [`PolynomialRing::commutative`]. A *class* is a monic
/// irreducible one over the fixed field: the reduced norm that similar irreducibles share.
impl Polynomial {
    /// Whether it commutes with every polynomial: it is in F_q0\[X^r\].
    pub fn is_central(&self) -> bool {
        dispatch!(&self.0, |(ring, w)| ring.is_central(w))
    }

    /// The reduced trace Σ Tr(c_(ir))·Z^i.
    #[must_use]
    pub fn reduced_trace(&self) -> Self {
        dispatch!(&self.0, |(ring, w)| Self::of(&ring.commutative(), ring.reduced_trace(w)))
    }

    /// The reduced norm: a polynomial in Z of the same degree, over the fixed field.
    ///
    /// # Errors
    /// If the degree is past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn reduced_norm(&self) -> Result<Self> {
        Ok(dispatch!(&self.0, |(ring, w)| Self::of(&ring.commutative(), ring.reduced_norm(w)?)))
    }

    /// The classes of the irreducible factors, each with its multiplicity, by ascending degree.
    ///
    /// # Errors
    /// If the polynomial is zero, or past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn classes(&self) -> Result<Vec<(Self, usize)>> {
        dispatch!(&self.0, |(ring, w)| {
            let (centre, classes) = (ring.commutative(), ring.classes(w)?.into_iter());
            Ok(classes.map(|(class, count)| (Self::of(&centre, class), count)).collect())
        })
    }

    /// Whether it is irreducible. Constants are not.
    ///
    /// # Errors
    /// If the degree is past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(dispatch!(&self.0, |(ring, w)| ring.is_irreducible(w))?)
    }

    /// How many factors of one class each layer has, as in [`orepoly::OreRing::layers`].
    ///
    /// # Errors
    /// If the class is not of the commutative ring.
    pub fn layers(&self, class: &Self) -> Result<Vec<usize>> {
        dispatch!(&self.0, |(ring, w)| Ok(ring.layers(w, class.on(&ring.commutative())?)))
    }

    /// The bound: the monic central multiple of least degree, as a polynomial in X.
    ///
    /// # Errors
    /// As [`Polynomial::classes`].
    pub fn bound(&self) -> Result<Self> {
        Ok(dispatch!(&self.0, |(ring, w)| Self::of(ring, ring.bound(w)?)))
    }

    /// Whether the modules R/R·self and R/R·other are isomorphic.
    ///
    /// # Errors
    /// If the rings differ, and as [`Polynomial::classes`].
    pub fn is_similar(&self, other: &Self) -> Result<bool> {
        Ok(dispatch!(&self.0, |(ring, w)| ring.is_similar(w, other.on(ring)?))?)
    }

    /// A random monic right divisor of this degree. Every one can be drawn, though not with
    /// equal chances.
    ///
    /// # Errors
    /// If there is none, and as [`Polynomial::classes`].
    pub fn random_right_divisor(&self, degree: usize, rng: &mut dyn Rng) -> Result<Self> {
        Ok(dispatch!(&self.0, |(ring, w)| Self::of(
            ring,
            ring.random_right_divisor(w, degree, rng)?
        )))
    }

    /// A factorisation into monic irreducibles.
    ///
    /// # Errors
    /// As [`Polynomial::classes`].
    pub fn factor(&self, rng: &mut dyn Rng) -> Result<Factorization> {
        Ok(dispatch!(&self.0, |(ring, w)| Factorization::of(ring, ring.factor(w, rng)?)))
    }

    /// A factorisation whose i-th factor has the class `order[i]`. Every order is possible.
    ///
    /// # Errors
    /// If the order does not list each class as often as it occurs, and as [`Polynomial::classes`].
    pub fn factor_in_order(&self, order: &[Self], rng: &mut dyn Rng) -> Result<Factorization> {
        dispatch!(&self.0, |(ring, w)| {
            let order = Self::all_on(order, &ring.commutative())?;
            Ok(Factorization::of(ring, ring.factor_in_order(w, &order, rng)?))
        })
    }
}

impl PolynomialRing {
    /// Substitutes X^r for the variable: a polynomial in Z as an element of this ring.
    ///
    /// # Errors
    /// If z is not of the commutative ring.
    pub fn expand_central(&self, z: &Polynomial) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            ring.expand_central(z.on(&ring.commutative())?)
        )))
    }

    /// The lclm of all the irreducibles of a class: the class in X^r, or X for the class of X.
    ///
    /// # Errors
    /// If the class is not of the commutative ring.
    pub fn class_lcm(&self, class: &Polynomial) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| Ok(Polynomial::of(
            ring,
            ring.class_lcm(class.on(&ring.commutative())?)
        )))
    }

    /// The number of classes of a degree.
    ///
    /// # Errors
    /// If the degree is 0 or past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn count_classes(&self, degree: usize) -> Result<BigUint> {
        Ok(dispatch!(&self.0, |ring| ring.count_classes(degree))?)
    }

    /// The number of monic irreducibles of a degree.
    ///
    /// # Errors
    /// If the degree is 0 or past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn count_irreducibles(&self, degree: usize) -> Result<BigUint> {
        Ok(dispatch!(&self.0, |ring| ring.count_irreducibles(degree))?)
    }

    /// A monic irreducible of a degree: always the one of [`OreRing::irreducible`].
    ///
    /// # Errors
    /// If the degree is 0 or past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn irreducible(&self, degree: usize) -> Result<Polynomial> {
        Ok(dispatch!(&self.0, |ring| Polynomial::of(ring, ring.irreducible(degree)?)))
    }

    /// A uniform monic irreducible of a degree.
    ///
    /// # Errors
    /// If the degree is 0 or past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn random_irreducible(&self, degree: usize, rng: &mut dyn Rng) -> Result<Polynomial> {
        Ok(dispatch!(&self.0, |ring| Polynomial::of(ring, ring.random_irreducible(degree, rng)?)))
    }

    /// A uniform monic irreducible whose reduced norm is `class`.
    ///
    /// # Errors
    /// If that is no class, or r times its degree is past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn random_irreducible_of_class(
        &self,
        class: &Polynomial,
        rng: &mut dyn Rng,
    ) -> Result<Polynomial> {
        dispatch!(&self.0, |ring| {
            let class = class.on(&ring.commutative())?;
            Ok(Polynomial::of(ring, ring.random_irreducible_of_class(class, rng)?))
        })
    }
}
