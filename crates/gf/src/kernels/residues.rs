//! Residues, and vectors of them modulo a prime below 2^31.

use super::vectors::Vectors;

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

    /// sum + x·w below p, for a sum below p and any x.
    #[inline(always)]
    pub(super) fn mul_add(self, sum: V::Words, x: V::Words, w: Factor) -> V::Words {
        self.below(self.v.add(sum, self.below(self.mul(x, w), self.p)), self.p)
    }
}
