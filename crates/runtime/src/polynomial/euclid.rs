//! Division and Euclid's algorithm, on both sides.

use orepoly::{Algorithm, OreRing};

use crate::erased::{Backend, dispatch};
use crate::{Polynomial, Result};

/// A remainder of Euclid's algorithm on (a, b), with its cofactors.
///
/// On the right side u·a + v·b = remainder, and on the left a·u + b·v = remainder. The remainder
/// is monic. If it is zero, v is monic instead, or u if v is zero too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bezout {
    /// The remainder.
    pub remainder: Polynomial,
    /// The cofactor of a.
    pub u: Polynomial,
    /// The cofactor of b.
    pub v: Polynomial,
}

impl Bezout {
    fn both_of<F: Backend>(
        ring: &OreRing<F>,
        [before, last]: [orepoly::Bezout<F>; 2],
    ) -> [Self; 2] {
        let of = |f| Polynomial::of(ring, f);
        let row = |row: orepoly::Bezout<F>| Self {
            remainder: of(row.remainder),
            u: of(row.u),
            v: of(row.v),
        };
        [row(before), row(last)]
    }
}

impl Polynomial {
    /// Returns (q, r) with self = q·b + r and deg r < deg b.
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn right_div_rem(&self, b: &Self) -> Result<(Self, Self)> {
        self.right_div_rem_with(b, Algorithm::Auto)
    }

    /// [`Polynomial::right_div_rem`] by a named algorithm.
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn right_div_rem_with(&self, b: &Self, algorithm: Algorithm) -> Result<(Self, Self)> {
        dispatch!(&self.0, |(ring, a)| {
            let (q, r) = ring.right_div_rem_with(a, b.on(ring)?, algorithm)?;
            Ok((Self::of(ring, q), Self::of(ring, r)))
        })
    }

    /// The r of [`Polynomial::right_div_rem`].
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn right_rem(&self, b: &Self) -> Result<Self> {
        Ok(self.right_div_rem(b)?.1)
    }

    /// Returns (q, r) with self = b·q + r and deg r < deg b.
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn left_div_rem(&self, b: &Self) -> Result<(Self, Self)> {
        self.left_div_rem_with(b, Algorithm::Auto)
    }

    /// [`Polynomial::left_div_rem`] by a named algorithm.
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn left_div_rem_with(&self, b: &Self, algorithm: Algorithm) -> Result<(Self, Self)> {
        dispatch!(&self.0, |(ring, a)| {
            let (q, r) = ring.left_div_rem_with(a, b.on(ring)?, algorithm)?;
            Ok((Self::of(ring, q), Self::of(ring, r)))
        })
    }

    /// The r of [`Polynomial::left_div_rem`].
    ///
    /// # Errors
    /// If the rings differ, or b is zero.
    pub fn left_rem(&self, b: &Self) -> Result<Self> {
        Ok(self.left_div_rem(b)?.1)
    }

    /// Runs Euclid with right divisions on (self, b), up to the first of b and the later
    /// remainders whose degree is below `stop`. Returns the remainder before that one, and that one.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn right_euclid(&self, b: &Self, stop: usize) -> Result<[Bezout; 2]> {
        self.right_euclid_with(b, stop, Algorithm::Auto)
    }

    /// [`Polynomial::right_euclid`] by a named algorithm.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn right_euclid_with(
        &self,
        b: &Self,
        stop: usize,
        algorithm: Algorithm,
    ) -> Result<[Bezout; 2]> {
        dispatch!(&self.0, |(ring, a)| Ok(Bezout::both_of(
            ring,
            ring.right_euclid_with(a, b.on(ring)?, stop, algorithm)
        )))
    }

    /// [`Polynomial::right_euclid`] with left divisions.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn left_euclid(&self, b: &Self, stop: usize) -> Result<[Bezout; 2]> {
        self.left_euclid_with(b, stop, Algorithm::Auto)
    }

    /// [`Polynomial::left_euclid`] by a named algorithm.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn left_euclid_with(
        &self,
        b: &Self,
        stop: usize,
        algorithm: Algorithm,
    ) -> Result<[Bezout; 2]> {
        dispatch!(&self.0, |(ring, a)| Ok(Bezout::both_of(
            ring,
            ring.left_euclid_with(a, b.on(ring)?, stop, algorithm)
        )))
    }

    /// The gcrd: the monic g of highest degree with self = a'·g and b = b'·g. It is 0 for (0, 0).
    ///
    /// # Errors
    /// If the rings differ.
    pub fn right_gcd(&self, b: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, a)| Ok(Self::of(ring, ring.right_gcd(a, b.on(ring)?))))
    }

    /// The gcld: the monic g of highest degree with self = g·a' and b = g·b'. It is 0 for (0, 0).
    ///
    /// # Errors
    /// If the rings differ.
    pub fn left_gcd(&self, b: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, a)| Ok(Self::of(ring, ring.left_gcd(a, b.on(ring)?))))
    }

    /// The gcrd, as the remainder, with u·self + v·b = gcrd.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn right_xgcd(&self, b: &Self) -> Result<Bezout> {
        self.right_euclid(b, 0).map(|[gcd, _]| gcd)
    }

    /// The gcld, as the remainder, with self·u + b·v = gcld.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn left_xgcd(&self, b: &Self) -> Result<Bezout> {
        self.left_euclid(b, 0).map(|[gcd, _]| gcd)
    }

    /// The lclm: the monic l of least degree with l = a'·self = b'·b. It is 0 if either is.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn left_lcm(&self, b: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, a)| Ok(Self::of(ring, ring.left_lcm(a, b.on(ring)?))))
    }

    /// The lcrm: the monic l of least degree with l = self·a' = b·b'. It is 0 if either is.
    ///
    /// # Errors
    /// If the rings differ.
    pub fn right_lcm(&self, b: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, a)| Ok(Self::of(ring, ring.right_lcm(a, b.on(ring)?))))
    }

    /// The monic v of least degree with v·self ≡ 0 under right division by the modulus.
    ///
    /// # Errors
    /// If the rings differ, or the modulus is zero.
    pub fn annihilator(&self, modulus: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, a)| Ok(Self::of(ring, ring.annihilator(a, modulus.on(ring)?)?)))
    }

    /// The v with v·self ≡ 1 under right division by the modulus, if their gcrd is 1.
    ///
    /// # Errors
    /// If the rings differ, or the modulus is zero.
    pub fn right_inv_mod(&self, modulus: &Self) -> Result<Option<Self>> {
        dispatch!(&self.0, |(ring, a)| Ok(ring
            .right_inv_mod(a, modulus.on(ring)?)?
            .map(|v| Self::of(ring, v))))
    }

    /// The v with self·v ≡ 1 under left division by the modulus, if their gcld is 1.
    ///
    /// # Errors
    /// If the rings differ, or the modulus is zero.
    pub fn left_inv_mod(&self, modulus: &Self) -> Result<Option<Self>> {
        dispatch!(&self.0, |(ring, a)| Ok(ring
            .left_inv_mod(a, modulus.on(ring)?)?
            .map(|v| Self::of(ring, v))))
    }
}
