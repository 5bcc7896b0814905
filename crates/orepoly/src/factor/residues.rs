//! Ordinary polynomials modulo a monic one, and Frobenius there.
//!
//! With g = Z^(p^k), the power a^(p^k) is the composition of g into a's conjugate. So Z^q0 takes
//! O(log log q0) compositions in place of O(log q0) products (von zur Gathen and Shoup; Kaltofen and
//! Shoup), and Brent and Kung's composition takes 2·√d products.

use gf::{BigUint, Field};

use crate::arithmetic::Arithmetic;
use crate::{OrePoly, OreRing};

/// The highest degree at which a matrix of shifts beats a product and a division.
const DENSE: usize = 256;

pub(super) struct Residues<F: Field> {
    /// A commutative ring.
    ring: OreRing<F>,
    pub(super) modulus: OrePoly<F>,
    /// The residues of Z^d, Z^(d+1), …, or none at a high degree.
    overflow: Vec<F::Element>,
}

impl<F: Field> Residues<F> {
    /// For a modulus of degree 1 or more.
    pub(super) fn new(ring: OreRing<F>, modulus: &OrePoly<F>) -> Self {
        let (arithmetic, degree) = (Arithmetic::new(&ring), modulus.deg());
        let (m, count) = (modulus.coefficients(), if degree <= DENSE { degree - 1 } else { 0 });
        let overflow = arithmetic.shifts_mod(&arithmetic.negated(&m[..degree]), m, count);
        Self { ring, modulus: modulus.clone(), overflow }
    }

    /// start + Σ factor·row, over rows of d coefficients that lie one after another.
    fn combine(
        &self,
        start: &[F::Element],
        factors: &[F::Element],
        rows: &[F::Element],
    ) -> OrePoly<F> {
        let (field, degree, mut sum) = (self.ring.field(), self.modulus.deg(), start.to_vec());
        sum.resize(degree, field.zero());
        field.add_rows(&mut sum, factors.iter().copied().zip(rows.chunks(degree)));
        OrePoly::new(sum)
    }

    pub(super) fn reduce(&self, a: &OrePoly<F>) -> OrePoly<F> {
        match a.coefficients().split_at_checked(self.modulus.deg()) {
            Some((low, high)) if high.len() * low.len() <= self.overflow.len() => {
                self.combine(low, high, &self.overflow)
            }
            _ => self.ring.divide(a, &self.modulus).1,
        }
    }

    fn mul(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.reduce(&self.ring.mul(a, b))
    }

    /// a^(p^k) for ordinary polynomials is this with Z^(p^k) in place of Z.
    fn conjugate(&self, a: &OrePoly<F>, k: usize) -> Vec<F::Element> {
        let mut conjugate = a.coefficients().to_vec();
        self.ring.field().frobenius_slice(&mut conjugate, k as i64);
        conjugate
    }

    pub(super) fn square(&self, a: &OrePoly<F>) -> OrePoly<F> {
        if self.ring.field().characteristic() != 2 {
            return self.mul(a, a);
        }
        let spread = self.conjugate(a, 1).into_iter().flat_map(|c| [c, F::Element::default()]);
        self.reduce(&spread.collect())
    }

    /// For an exponent of 1 or more.
    pub(super) fn pow(&self, base: &OrePoly<F>, exponent: &BigUint) -> OrePoly<F> {
        let base = self.reduce(base);
        (0..exponent.bits() - 1).rev().fold(base.clone(), |power, bit| {
            let square = self.square(&power);
            if exponent.bit(bit) { self.mul(&square, &base) } else { square }
        })
    }

    /// Multiplication by a residue that is to be used many times.
    fn times(&self, g: &OrePoly<F>) -> impl Fn(&OrePoly<F>) -> OrePoly<F> {
        let (m, degree) = (self.modulus.coefficients(), self.modulus.deg());
        let shifts = || Arithmetic::new(&self.ring).shifts_mod(g.coefficients(), m, degree);
        let shifts = (degree <= DENSE).then(shifts);
        move |a| match &shifts {
            Some(shifts) => self.combine(&[], a.coefficients(), shifts),
            None => self.mul(a, g),
        }
    }

    /// So many powers of a residue from 1 on, each of d coefficients, and the next one.
    pub(super) fn powers(&self, g: &OrePoly<F>, count: usize) -> (Vec<F::Element>, OrePoly<F>) {
        let (times, degree, mut power) = (self.times(g), self.modulus.deg(), self.ring.one());
        let mut rows = vec![F::Element::default(); count * degree];
        for row in rows.chunks_mut(degree) {
            row[..power.coefficients().len()].copy_from_slice(power.coefficients());
            power = times(&power);
        }
        (rows, power)
    }

    /// a(g), from some [`Residues::powers`] of g that cover a.
    pub(super) fn substitute(&self, a: &OrePoly<F>, powers: &[F::Element]) -> OrePoly<F> {
        self.combine(&[], a.coefficients(), powers)
    }

    /// a^(p^k), where g = Z^(p^k).
    fn frobenius(&self, a: &OrePoly<F>, k: usize, g: &OrePoly<F>) -> OrePoly<F> {
        let exponent = BigUint::from(self.ring.field().characteristic()).pow(k as u32);
        let steps = self.modulus.deg().isqrt() + 1;
        if exponent.bits() + exponent.count_ones() <= 2 * steps as u64 {
            return self.pow(a, &exponent);
        }
        let (powers, giant) = self.powers(g, steps);
        let times = self.times(&giant);
        self.conjugate(a, k).chunks(steps).rfold(self.ring.zero(), |sum, factors| {
            self.combine(times(&sum).coefficients(), factors, &powers)
        })
    }

    /// Z^(p^k), for k ≥ 1.
    pub(super) fn frobenius_of_variable(&self, k: usize) -> OrePoly<F> {
        let first = self.pow(&self.ring.x(), &self.ring.field().characteristic().into());
        (0..k.ilog2()).rev().fold(first.clone(), |power, bit| {
            let doubled = self.frobenius(&power, k >> (bit + 1), &power);
            if k >> bit & 1 == 1 { self.frobenius(&doubled, 1, &first) } else { doubled }
        })
    }
}
