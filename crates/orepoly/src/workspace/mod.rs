//! The algorithms on bare slices of coefficients, with scratch space that is reused.
//!
//! An operand runs from its constant term up. Divisors and the operands of Euclid have no leading
//! zeros. A vector that is returned comes from the pool, and may be given back.

mod division;
mod euclid;
mod half_gcd;
mod left_division;
mod product;

use gf::Field;

use crate::OreRing;
use crate::cutoffs::Cutoffs;

/// More buffers than the deepest recursion holds at once.
const POOL_SIZE: usize = 128;

/// A ring with its cutoffs and a pool of buffers.
#[derive(Clone, Debug)]
pub struct Workspace<F: Field> {
    ring: OreRing<F>,
    /// Where the fast algorithms take over.
    pub cutoffs: Cutoffs,
    pool: Vec<Vec<F::Element>>,
}

/// The rows (u, v) that take (a, b) to two consecutive remainders u·a + v·b, each up to a
/// constant.
pub type Cofactors<F> = [[Vec<<F as Field>::Element>; 2]; 2];

/// Drops the leading zeros.
pub fn trim<E: Default + Eq>(coefficients: &mut Vec<E>) {
    coefficients.truncate(trimmed(coefficients).len());
}

fn trimmed<E: Default + Eq>(coefficients: &[E]) -> &[E] {
    let zero = E::default();
    &coefficients[..coefficients.iter().rposition(|c| *c != zero).map_or(0, |top| top + 1)]
}

impl<F: Field> Workspace<F> {
    /// A workspace with an empty pool.
    pub fn new(ring: &OreRing<F>) -> Self {
        Self { ring: ring.clone(), cutoffs: Cutoffs::of(ring), pool: Vec::new() }
    }

    /// The ring.
    pub fn ring(&self) -> &OreRing<F> {
        &self.ring
    }

    /// An empty buffer: the latest in the pool that has room and is not far too large.
    fn buffer(&mut self, room: usize) -> Vec<F::Element> {
        let fits = |buffer: &Vec<_>| (room..=4 * room + 1024).contains(&buffer.capacity());
        let Some(index) = self.pool.iter().rposition(fits) else {
            return Vec::with_capacity(room.next_power_of_two());
        };
        let mut buffer = self.pool.swap_remove(index);
        buffer.clear();
        buffer
    }

    /// So many zeros.
    pub fn zeros(&mut self, length: usize) -> Vec<F::Element> {
        let mut buffer = self.buffer(length);
        // Unlike `resize`, this compiles to `memset` for elements of every size.
        buffer.resize_with(length, Default::default);
        buffer
    }

    /// A copy.
    pub fn copy(&mut self, a: &[F::Element]) -> Vec<F::Element> {
        let mut buffer = self.buffer(a.len());
        buffer.extend_from_slice(a);
        buffer
    }

    /// Adds buffers to the pool, as long as it has room.
    pub fn give(&mut self, buffers: impl IntoIterator<Item = Vec<F::Element>>) {
        let room = POOL_SIZE - self.pool.len();
        self.pool.extend(buffers.into_iter().filter(|buffer| buffer.capacity() > 0).take(room));
    }

    /// out ← θ^power(a), coefficient by coefficient.
    #[inline]
    pub fn twist_into(&self, out: &mut [F::Element], a: &[F::Element], power: i64) {
        self.ring.field().frobenius_into(out, a, self.ring.frobenius_power(power));
    }

    /// −a.
    fn negated(&mut self, a: &[F::Element]) -> Vec<F::Element> {
        let mut negated = self.zeros(a.len());
        self.ring.field().sub_slice(&mut negated, a);
        negated
    }

    /// out ← X·a mod m, for a monic m whose other coefficients are `tail`.
    pub fn shift_mod(&self, out: &mut [F::Element], a: &[F::Element], tail: &[F::Element]) {
        let (field, Some((&top, rest))) = (self.ring.field(), a.split_last()) else { return };
        out[0] = field.zero();
        self.twist_into(&mut out[1..], rest, 1);
        field.axpy(out, field.neg(self.ring.theta(top, 1)), tail);
    }

    /// The residues X^i·a mod m for i below `count`, one after another. m is monic, and a is
    /// shorter.
    pub fn shifts_mod(&self, a: &[F::Element], m: &[F::Element], count: usize) -> Vec<F::Element> {
        let width = m.len() - 1;
        let mut rows = vec![F::Element::default(); count.max(1) * width];
        rows[..a.len()].copy_from_slice(a);
        for i in 1..count {
            let (done, next) = rows.split_at_mut(i * width);
            self.shift_mod(&mut next[..width], &done[(i - 1) * width..], &m[..width]);
        }
        rows.truncate(count * width);
        rows
    }
}
