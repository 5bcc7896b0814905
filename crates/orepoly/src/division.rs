//! Euclidean division on both sides.

use gf::Field;
use gf::internal::Buffer;

use crate::arithmetic::Arithmetic;
use crate::{Algorithm, Error, OrePoly, OreRing};

type QuotientAndRemainder<F> = (OrePoly<F>, OrePoly<F>);

impl<F: Field> OreRing<F> {
    /// Returns (q, r) with a = q·b + r and deg r < deg b, at the cost of a few products.
    ///
    /// # Errors
    /// If b is zero.
    pub fn right_div_rem(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
    ) -> Result<QuotientAndRemainder<F>, Error> {
        self.right_div_rem_with(a, b, Algorithm::Auto)
    }

    /// [`OreRing::right_div_rem`] by a named algorithm.
    ///
    /// # Errors
    /// If b is zero.
    pub fn right_div_rem_with(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        algorithm: Algorithm,
    ) -> Result<QuotientAndRemainder<F>, Error> {
        let length =
            a.coefficients().len().saturating_sub(b.degree().ok_or(Error::DivisionByZero)?);
        let (mut arithmetic, mut remainder) =
            (Arithmetic::new(self), Buffer::copy(a.coefficients()));
        arithmetic.cutoffs = arithmetic.cutoffs.choose(|own| &mut own.division, algorithm, length);
        let quotient = arithmetic.div_rem(&mut remainder, b.coefficients());
        Ok((OrePoly::new(quotient), OrePoly::new(remainder)))
    }

    /// The r of [`OreRing::right_div_rem`]: "a mod b".
    ///
    /// # Errors
    /// If b is zero.
    pub fn right_rem(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        Ok(self.right_div_rem(a, b)?.1)
    }

    /// Returns (q, r) with a = b·q + r and deg r < deg b.
    ///
    /// # Errors
    /// If b is zero.
    pub fn left_div_rem(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
    ) -> Result<QuotientAndRemainder<F>, Error> {
        self.left_div_rem_with(a, b, Algorithm::Auto)
    }

    /// [`OreRing::left_div_rem`] by a named algorithm.
    ///
    /// # Errors
    /// If b is zero.
    pub fn left_div_rem_with(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        algorithm: Algorithm,
    ) -> Result<QuotientAndRemainder<F>, Error> {
        let opposite = self.opposite();
        let (q, r) = opposite.right_div_rem_with(&self.adjoint(a), &self.adjoint(b), algorithm)?;
        Ok((opposite.adjoint(&q), opposite.adjoint(&r)))
    }

    /// The r of [`OreRing::left_div_rem`].
    ///
    /// # Errors
    /// If b is zero.
    pub fn left_rem(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        Ok(self.left_div_rem(a, b)?.1)
    }

    /// Right division by a polynomial that is known not to be zero.
    pub(crate) fn divide(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> QuotientAndRemainder<F> {
        self.right_div_rem(a, b).expect("the divisor is not zero")
    }
}
