//! Powers modulo a polynomial, and the derivative and the roots of an ordinary one.

use gf::BigUint;

use crate::erased::dispatch;
use crate::{Element, Polynomial, Result};

impl Polynomial {
    /// self^exponent, under right division by the modulus.
    ///
    /// # Errors
    /// If the rings differ or the modulus is zero, and in a skew ring as [`Polynomial::bound`].
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self> {
        dispatch!(&self.0, |(ring, f)| {
            Ok(Self::of(ring, ring.pow_mod(f, exponent, modulus.on(ring)?)?))
        })
    }

    /// The formal derivative.
    ///
    /// # Errors
    /// If the ring has a twist.
    pub fn derivative(&self) -> Result<Self> {
        Ok(dispatch!(&self.0, |(ring, f)| Self::of(ring, ring.derivative(f)?)))
    }

    /// The roots in the field, each with its multiplicity, ascending in integer notation.
    ///
    /// # Errors
    /// If the ring has a twist, or the polynomial is zero.
    pub fn roots(&self) -> Result<Vec<(Element, usize)>> {
        let mut roots = Vec::new();
        dispatch!(&self.0, |(ring, f)| {
            for (root, multiplicity) in ring.roots(f)? {
                roots.push((Element::of(ring.field(), root), multiplicity));
            }
        });
        Ok(roots)
    }
}
