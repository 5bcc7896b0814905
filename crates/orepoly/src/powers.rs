//! Powers modulo a polynomial, and the derivative.

use gf::{BigUint, Field};

use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// a^exponent mod the modulus, under right division, by two products for each bit of the
    /// exponent. A skew ring works modulo the [bound](OreRing::bound) until the end, since only a
    /// central modulus respects products.
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::Prime};
    /// let ring = OreRing::new(Prime::conway(7, 1)?, 0);
    /// let power = ring.pow_mod(&ring.x(), &7u8.into(), &ring.parse("X^2 + 1")?)?;
    /// assert_eq!(ring.format(&power), "6*X");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the modulus is zero, and in a skew ring as [`OreRing::bound`].
    pub fn pow_mod(
        &self,
        a: &OrePoly<F>,
        exponent: &BigUint,
        modulus: &OrePoly<F>,
    ) -> Result<OrePoly<F>, Error> {
        modulus.degree().ok_or(Error::DivisionByZero)?;
        let central = if self.order() == 1 { self.monic(modulus) } else { self.bound(modulus)? };
        let (base, mut power) = (self.divide(a, &central).1, self.one());
        for bit in (0..exponent.bits()).rev() {
            power = self.divide(&self.mul(&power, &power), &central).1;
            if exponent.bit(bit) {
                power = self.divide(&self.mul(&power, &base), &central).1;
            }
        }
        self.right_rem(&power, modulus)
    }

    /// The formal derivative Σ i·a_i·X^(i−1).
    ///
    /// # Errors
    /// If the ring has a twist.
    pub fn derivative(&self, a: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        self.check_commutative("a derivative")?;
        let (field, mut terms) = (self.field(), a.coefficients().get(1..).unwrap_or(&[]).to_vec());
        for (term, degree) in terms.iter_mut().zip(1..) {
            *term = field.mul(*term, field.scalar(degree));
        }
        Ok(OrePoly::new(terms))
    }

    pub(crate) fn check_commutative(&self, what: &'static str) -> Result<(), Error> {
        if self.twist() == 0 { Ok(()) } else { Err(Error::Twisted { what, twist: self.twist() }) }
    }
}
