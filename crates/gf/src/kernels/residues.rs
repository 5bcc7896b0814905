//! Residues, and vectors of them modulo a prime below 2^31.
#![allow(clippy::needless_range_loop)]

use super::vectors::{Vectors, with_vectors};
use super::{Kernels, Term};

/// An element of a prime field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(pub(crate) u64);

/// A constant w with ⌊w·2^32/p⌋, from which Shoup's product needs no division.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Factor {
    pub(super) value: u32,
    pub(super) quotient: u32,
}

impl Factor {
    /// For a value below p < 2^31.
    pub(super) fn new(value: u64, p: u64) -> Self {
        Self { value: value as u32, quotient: ((value << 32) / p) as u32 }
    }
}

/// Arithmetic on eight words modulo p < 2^31. Each method says how far it reduces.
#[derive(Clone, Copy)]
pub(super) struct Modulo<V: Vectors> {
    pub(super) v: V,
    pub(super) p: V::Words,
}

impl<V: Vectors> Modulo<V> {
    #[inline(always)]
    pub(super) fn new(v: V, p: u64) -> Self {
        Self { v, p: v.repeat(p as u32) }
    }

    /// Takes x from below 2·bound to below the bound.
    #[inline(always)]
    pub(super) fn below(self, x: V::Words, bound: V::Words) -> V::Words {
        self.v.min(x, self.v.sub(x, bound))
    }

    /// x·w below 2p, for any x.
    #[inline(always)]
    pub(super) fn mul(self, x: V::Words, w: Factor) -> V::Words {
        self.mul_each(x, self.v.repeat(w.value), self.v.repeat(w.quotient))
    }

    /// [`Modulo::mul`], with a factor for each word.
    #[inline(always)]
    pub(super) fn mul_each(self, x: V::Words, values: V::Words, quotients: V::Words) -> V::Words {
        let v = self.v;
        v.sub(v.mul_low(x, values), v.mul_low(v.mul_high(x, quotients), self.p))
    }

    /// x/2^32 by Montgomery's reduction, from 1/p modulo 2^32. It is below x/2^32 + p.
    #[inline(always)]
    pub(super) fn over_word(self, x: V::Sums, inverse: u32) -> V::Words {
        let (v, [low, high]) = (self.v, self.v.halves(x));
        v.sub(v.add(high, self.p), v.mul_high(v.mul_low(low, v.repeat(inverse)), self.p))
    }

    /// sum + x·w below p, for a sum below p and any x.
    #[inline(always)]
    pub(super) fn mul_add(self, sum: V::Words, x: V::Words, w: Factor) -> V::Words {
        self.below(self.v.add(sum, self.below(self.mul(x, w), self.p)), self.p)
    }
}

/// A prime below 2^31, with what reduces long words by it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShortPrime {
    p: u64,
    /// 1 and 2^32.
    weights: [Factor; 2],
}

impl ShortPrime {
    pub(crate) fn new(p: u64) -> Option<Self> {
        (p >> 31 == 0).then(|| Self { p, weights: [1, (1 << 32) % p].map(|w| Factor::new(w, p)) })
    }

    /// The sums, below p.
    #[inline(always)]
    fn reduce<V: Vectors>(self, v: V, sums: V::Sums) -> V::Words {
        let (modulo, [low, high]) = (Modulo::new(v, self.p), v.halves(sums));
        let low = modulo.below(modulo.mul(low, self.weights[0]), modulo.p);
        modulo.mul_add(low, high, self.weights[1])
    }

    /// sum += Σ factor·row, for at least eight entries, and terms that one long word can sum.
    pub(crate) fn add_combination(
        self,
        kernels: Kernels,
        sum: &mut [Residue],
        terms: &[Term<'_, Residue>],
    ) {
        with_vectors!(kernels, |v| {
            // The last vector overlaps the one before, so it is read first and written last.
            let (prime, last) = (self, sum.len() - 8);
            let end = prime.combine::<_, 1>(v, sum, terms, last);
            for at in (0..last / 32).map(|index| 32 * index) {
                let entries = prime.combine::<_, 4>(v, sum, terms, at);
                sum[at..at + 32].copy_from_slice(entries.as_flattened());
            }
            for at in (last / 32 * 32..last).step_by(8) {
                let entries = prime.combine::<_, 1>(v, sum, terms, at);
                sum[at..at + 8].copy_from_slice(&entries[0]);
            }
            sum[last..].copy_from_slice(&end[0]);
        });
    }

    /// N vectors of the result, from a place on.
    #[inline(always)]
    fn combine<V: Vectors, const N: usize>(
        self,
        v: V,
        sum: &[Residue],
        terms: &[Term<'_, Residue>],
        at: usize,
    ) -> [[Residue; 8]; N] {
        let (mut sums, mut out) = ([v.no_sums(); N], [[Residue(0); 8]; N]);
        for i in 0..N {
            sums[i] = v.sums(sum[at..at + 8 * N].as_chunks().0[i].map(|x| x.0));
        }
        for (factor, row) in terms {
            let row = row[at..at + 8 * N].as_chunks().0;
            for i in 0..N {
                sums[i] = v.add_multiples(sums[i], factor.0 as u32, v.sums(row[i].map(|x| x.0)));
            }
        }
        for i in 0..N {
            out[i] = v.widen(self.reduce(v, sums[i])).map(Residue);
        }
        out
    }
}
