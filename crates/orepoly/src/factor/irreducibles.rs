//! Counting irreducibles, and drawing them.

use gf::internal::{prime_factors, quote};
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};
use gf::{BigUint, Field, FieldSpec};

use super::check_degree;
use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// The number of classes of a degree: Gauss's count of the monic irreducibles over F_q0.
    ///
    /// # Errors
    /// If the degree is 0 or past [`MAX_FACTOR_DEGREE`](crate::MAX_FACTOR_DEGREE).
    pub fn count_classes(&self, degree: usize) -> Result<BigUint, Error> {
        check_degree(degree)?;
        let (primes, mut sums) = (prime_factors(degree as u64), [BigUint::ZERO, BigUint::ZERO]);
        for subset in 0..1u32 << primes.len() {
            let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
            let exponent = degree as u64 / chosen.map(|(_, prime)| prime).product::<u64>();
            sums[subset.count_ones() as usize % 2] += self.fixed_order().pow(exponent as u32);
        }
        Ok((&sums[0] - &sums[1]) / degree)
    }

    /// The number of monic irreducibles of a degree d. The class of X has one, and every other
    /// has (q^d − 1)/(q0^d − 1).
    ///
    /// # Errors
    /// As [`OreRing::count_classes`].
    pub fn count_irreducibles(&self, degree: usize) -> Result<BigUint, Error> {
        let (classes, of_x) = (self.count_classes(degree)?, u8::from(degree == 1));
        let units = |order: BigUint| order.pow(degree as u32) - 1u8;
        Ok((classes - of_x) * (units(self.field().spec().order()) / units(self.fixed_order()))
            + of_x)
    }

    /// A monic irreducible of a degree, always the same one. Over a prime field it is the modulus
    /// of [`FieldSpec::find`], where there is one. Otherwise its other terms are few and low, as
    /// a [`QuotientRing`](crate::QuotientRing) likes them.
    ///
    /// # Errors
    /// As [`OreRing::count_classes`].
    pub fn irreducible(&self, degree: usize) -> Result<OrePoly<F>, Error> {
        check_degree(degree)?;
        let field = self.field();
        if field.degree() == 1
            && let Ok(spec) = FieldSpec::find(field.characteristic(), degree)
        {
            return Ok(spec.modulus().iter().map(|&c| field.scalar(c)).collect());
        }
        let (top, rng) =
            (self.monomial(field.one(), degree), &mut Xoshiro256PlusPlus::seed_from_u64(0));
        let mut attempts = 0;
        loop {
            // About one polynomial in d is irreducible: widen the tail once some have been tried.
            let tail = self.random(degree.min(2 + attempts / degree.div_ceil(4)), rng);
            let candidate = self.add(&top, &tail);
            if self.is_irreducible(&candidate)? {
                return Ok(candidate);
            }
            attempts += 1;
        }
    }

    /// A uniform monic irreducible of a degree d, in about d trials.
    ///
    /// # Errors
    /// As [`OreRing::count_classes`].
    pub fn random_irreducible<R: Rng + ?Sized>(
        &self,
        degree: usize,
        rng: &mut R,
    ) -> Result<OrePoly<F>, Error> {
        check_degree(degree)?;
        loop {
            let candidate = self.random_monic(degree, rng);
            if self.is_irreducible(&candidate)? {
                return Ok(candidate);
            }
        }
    }

    /// A uniform monic irreducible whose reduced norm is `class`.
    ///
    /// # Errors
    /// If that is no class, or r times its degree is past
    /// [`MAX_FACTOR_DEGREE`](crate::MAX_FACTOR_DEGREE).
    pub fn random_irreducible_of_class<R: Rng + ?Sized>(
        &self,
        class: &OrePoly<F>,
        rng: &mut R,
    ) -> Result<OrePoly<F>, Error> {
        self.check(class)?;
        check_degree(class.deg().max(1) * self.order())?;
        let monic = class.leading_coefficient() == Some(self.field().one());
        if !(monic
            && self.is_central(&self.expand_central(class))
            && self.is_irreducible_over_fixed(class))
        {
            return Err(Error::NotAClass(quote(&self.format(class))));
        }
        Ok(self.irreducible_in(self.class_lcm(class), class, rng))
    }
}
