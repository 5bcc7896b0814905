//! The algorithms, on bare slices of coefficients.
//!
//! An operand runs from its constant term up. Divisors and the operands of Euclid have no leading
//! zeros. Temporaries and results are [`Buffer`]s, which are reused once they are dropped.

mod division;
mod euclid;
mod half_gcd;
mod left_division;
mod product;
mod reciprocal;
mod series;
mod shifts;
mod transform;

pub use division::Divisor;
pub use euclid::Remainder;
use gf::Field;
use gf::internal::Buffer;

use crate::OreRing;
use crate::cutoffs::Cutoffs;

/// A ring, with the sizes at which its fast algorithms take over.
#[derive(Debug)]
pub struct Arithmetic<'a, F: Field> {
    /// The ring.
    pub ring: &'a OreRing<F>,
    /// Where the fast algorithms take over.
    pub cutoffs: Cutoffs,
}

/// The factors that give a remainder u·a + v·b of Euclid on (a, b), up to a constant.
#[derive(Debug)]
pub struct Cofactors<F: Field> {
    /// The cofactor of a.
    pub u: Buffer<F>,
    /// The cofactor of b.
    pub v: Buffer<F>,
}

impl<'a, F: Field> Arithmetic<'a, F> {
    /// The arithmetic of a ring, with its measured cutoffs.
    pub fn new(ring: &'a OreRing<F>) -> Self {
        Self { ring, cutoffs: Cutoffs::of(ring) }
    }

    /// The field of coefficients.
    pub fn field(&self) -> &'a F {
        self.ring.field()
    }

    /// The constant 1.
    pub fn one(&self) -> Buffer<F> {
        Buffer::copy(&[self.field().one()])
    }

    /// out ← θ^power(a), coefficient by coefficient.
    #[inline]
    pub fn twist_into(&self, out: &mut [F::Element], a: &[F::Element], power: i64) {
        self.field().frobenius_into(out, a, self.ring.frobenius_power(power));
    }

    /// θ^power(a), coefficient by coefficient.
    pub fn twisted(&self, a: &[F::Element], power: i64) -> Buffer<F> {
        let mut twisted = Buffer::zeros(a.len());
        self.twist_into(&mut twisted, a, power);
        twisted
    }

    /// −a.
    pub fn negated(&self, a: &[F::Element]) -> Buffer<F> {
        let mut negated = Buffer::zeros(a.len());
        self.field().sub_slice(&mut negated, a);
        negated
    }
}
