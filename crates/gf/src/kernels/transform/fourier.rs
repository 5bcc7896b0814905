//! The number-theoretic transform modulo one prime p < 2^30, with Harvey's lazy butterflies.
//!
//! Words are below 4p on the way to the values, below p there, and below 2p on the way back.
#![allow(clippy::needless_range_loop)]

use super::primes::{BlockRoots, FourierPrime, Roots};
use super::truncated::Butterflies;
use crate::kernels::Kernels;
use crate::kernels::residues::{Factor, Modulo};
use crate::kernels::vectors::{Vectors, with_vectors};

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block(pub(super) [[u32; 8]; 8]);

pub(super) struct Fourier<'a> {
    pub(super) kernels: Kernels,
    pub(super) prime: &'a FourierPrime,
}

/// The arithmetic of the butterflies.
#[derive(Clone, Copy)]
struct Lazy<V: Vectors> {
    v: V,
    modulo: Modulo<V>,
    twice: V::Words,
}

/// Runs the body for each butterfly on three levels of eight vectors, in the order of the levels.
/// It is on the vectors `$i` and `$j`, and at place `$node` of the list of the levels' nodes.
macro_rules! for_butterflies {
    ($level:ident in [$($value:literal),*], |$i:ident, $j:ident, $node:ident| $body:expr) => {$({
        let ($level, half) = ($value, 4 >> $value);
        for pair in 0..4 {
            let ($i, $node) = (pair + pair / half * half, (1 << $level) - 1 + pair / half);
            let $j = $i + half;
            $body;
        }
    })*};
}

impl<V: Vectors> Lazy<V> {
    #[inline(always)]
    fn new(v: V, prime: &FourierPrime) -> Self {
        Self { v, modulo: Modulo::new(v, prime.p.p), twice: v.repeat(2 * prime.p.p as u32) }
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    fn halve(self, x: V::Words) -> V::Words {
        self.modulo.below(x, self.twice)
    }

    /// (x + y, x − y), from below 2p to below 4p.
    #[inline(always)]
    fn sum_and_difference(self, x: V::Words, y: V::Words) -> (V::Words, V::Words) {
        (self.v.add(x, y), self.v.sub(self.v.add(x, self.twice), y))
    }

    /// (x + w·y, x − w·y).
    #[inline(always)]
    fn split(self, x: V::Words, y: V::Words, w: Factor) -> (V::Words, V::Words) {
        self.sum_and_difference(self.halve(x), self.modulo.mul(y, w))
    }

    /// (x + y, w·(x − y)).
    #[inline(always)]
    fn join(self, x: V::Words, y: V::Words, w: Factor) -> (V::Words, V::Words) {
        let (sum, difference) = self.sum_and_difference(x, y);
        (self.halve(sum), self.modulo.mul(difference, w))
    }

    /// x times the root of each lane, at a place of the last three levels.
    #[inline(always)]
    fn mul_lanes(self, x: V::Words, roots: &Roots, place: usize) -> V::Words {
        let [values, quotients] = roots.of_lanes[place];
        self.modulo.mul_each(x, self.v.words(values), self.v.words(quotients))
    }

    #[inline(always)]
    fn load(self, block: &Block) -> [V::Words; 8] {
        let mut x = [self.twice; 8];
        for i in 0..8 {
            x[i] = self.v.words(block.0[i]);
        }
        x
    }

    /// Three levels across the vectors, and after a transposition the three within them.
    #[inline(always)]
    fn evaluate(self, block: &mut Block, roots: &Roots, own: &BlockRoots) {
        let (modulo, mut x) = (self.modulo, self.load(block));
        for_butterflies!(level in [0, 1, 2], |i, j, node| {
            (x[i], x[j]) = self.split(x[i], x[j], own.upper[node])
        });
        x = self.v.transpose(x);
        for_butterflies!(level in [0, 1, 2], |i, j, node| {
            let product = self.mul_lanes(modulo.mul(x[j], own.lower[level]), roots, node);
            (x[i], x[j]) = self.sum_and_difference(self.halve(x[i]), product)
        });
        for i in 0..8 {
            block.0[i] = self.v.to_words(modulo.below(self.halve(x[i]), modulo.p));
        }
    }

    #[inline(always)]
    fn interpolate(self, block: &mut Block, roots: &Roots, own: &BlockRoots) {
        let (modulo, mut x) = (self.modulo, self.load(block));
        for_butterflies!(level in [2, 1, 0], |i, j, node| {
            let (sum, difference) = self.sum_and_difference(x[i], x[j]);
            let product = self.mul_lanes(modulo.mul(difference, own.lower[level]), roots, node);
            (x[i], x[j]) = (self.halve(sum), product)
        });
        x = self.v.transpose(x);
        for_butterflies!(level in [2, 1, 0], |i, j, node| {
            (x[i], x[j]) = self.join(x[i], x[j], own.upper[node])
        });
        for i in 0..8 {
            block.0[i] = self.v.to_words(x[i]);
        }
    }

    /// x/2^32 below 2p, for a sum of at most eight products: Montgomery's reduction.
    #[inline(always)]
    fn reduce(self, x: V::Sums, inverse: u32) -> V::Words {
        self.halve(self.modulo.over_word(x, inverse))
    }
}

/// Runs the body on the vectors `$x` that lie at the same place in several lists of blocks. It has
/// its own copy of the roots `$w`, which then stay in registers.
macro_rules! across {
    ($self:ident, $lists:ident: $count:literal, $w:ident, |$lazy:ident, $x:ident| $body:expr) => {
        with_vectors!($self.kernels, |v| {
            let ($lazy, $w, length) = (Lazy::new(v, $self.prime), $w, $lists[0].len());
            let lists = $lists.map(|list| &mut list[..length]);
            for index in 0..length {
                for i in 0..8 {
                    let mut $x = [$lazy.twice; $count];
                    for k in 0..$count {
                        $x[k] = v.words(lists[k][index].0[i]);
                    }
                    $body;
                    for k in 0..$count {
                        lists[k][index].0[i] = v.to_words($x[k]);
                    }
                }
            }
        })
    };
}

/// The two quarters and the node of each butterfly of two levels.
const TWO_LEVELS: [(usize, usize, usize); 4] = [(0, 2, 0), (1, 3, 0), (0, 1, 1), (2, 3, 2)];

fn quarters(blocks: &mut [Block]) -> [&mut [Block]; 4] {
    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
    [a, b, c, d]
}

impl Fourier<'_> {
    /// x ← a·x + b·y, on the way back.
    fn combine(&self, a: u64, x: &mut [Block], b: u64, y: &[Block]) {
        let [a, b] = [a, b].map(|value| Factor::new(value, self.prime.p.p));
        with_vectors!(self.kernels, |v| {
            let lazy = Lazy::new(v, self.prime);
            for (x, y) in x.iter_mut().zip(y) {
                for i in 0..8 {
                    let first = lazy.modulo.mul(v.words(x.0[i]), a);
                    let second = lazy.modulo.mul(v.words(y.0[i]), b);
                    x.0[i] = v.to_words(lazy.halve(v.add(first, second)));
                }
            }
        });
    }

    fn root(&self, node: usize) -> u64 {
        self.prime.roots.of_node(node).value.into()
    }

    /// out ← Σ x·y/2^32, value by value.
    pub(super) fn sum_of_products(&self, out: &mut [Block], pairs: &[[&[Block]; 2]]) {
        with_vectors!(self.kernels, |v| {
            let lazy = Lazy::new(v, self.prime);
            for (index, out) in out.iter_mut().enumerate() {
                for first in [0, 4] {
                    let mut totals = [v.repeat(0); 4];
                    for pairs in pairs.chunks(8) {
                        let mut sums = [v.no_sums(); 4];
                        for [x, y] in pairs {
                            let (x, y) = (&x[index].0[first..], &y[index].0[first..]);
                            for i in 0..4 {
                                sums[i] = v.add_products(sums[i], v.words(x[i]), v.words(y[i]));
                            }
                        }
                        for i in 0..4 {
                            let sum = lazy.reduce(sums[i], self.prime.inverse);
                            totals[i] = lazy.halve(v.add(totals[i], sum));
                        }
                    }
                    for i in 0..4 {
                        out.0[first + i] = v.to_words(totals[i]);
                    }
                }
            }
        });
    }
}

impl Butterflies for Fourier<'_> {
    type Block = Block;
    const ZERO: Block = Block([[0; 8]; 8]);

    fn split(&self, low: &mut [Block], high: &mut [Block], node: usize) {
        let (halves, w) = ([low, high], self.prime.roots.of_node(node));
        across!(self, halves: 2, w, |lazy, x| (x[0], x[1]) = lazy.split(x[0], x[1], w));
    }

    fn join(&self, low: &mut [Block], high: &mut [Block], node: usize) {
        let (halves, w) = ([low, high], self.prime.inverse_roots.of_node(node));
        across!(self, halves: 2, w, |lazy, x| (x[0], x[1]) = lazy.join(x[0], x[1], w));
    }

    fn split_twice(&self, blocks: &mut [Block], node: usize) {
        let (quarters, w) = (quarters(blocks), self.prime.roots.of_block(node).upper);
        across!(self, quarters: 4, w, |lazy, x| for step in 0..4 {
            let (i, j, node) = TWO_LEVELS[step];
            (x[i], x[j]) = lazy.split(x[i], x[j], w[node]);
        });
    }

    fn join_twice(&self, blocks: &mut [Block], node: usize) {
        let (quarters, w) = (quarters(blocks), self.prime.inverse_roots.of_block(node).upper);
        across!(self, quarters: 4, w, |lazy, x| for step in 0..4 {
            let (i, j, node) = TWO_LEVELS[3 - step];
            (x[i], x[j]) = lazy.join(x[i], x[j], w[node]);
        });
    }

    fn evaluate(&self, block: &mut Block, node: usize) {
        let (roots, own) = (&self.prime.roots, self.prime.roots.of_block(node));
        with_vectors!(self.kernels, |v| Lazy::new(v, self.prime).evaluate(block, roots, own));
    }

    fn interpolate(&self, block: &mut Block, node: usize) {
        let (roots, own) = (&self.prime.inverse_roots, self.prime.inverse_roots.of_block(node));
        with_vectors!(self.kernels, |v| Lazy::new(v, self.prime).interpolate(block, roots, own));
    }

    // A child's coefficients have half the scale of its parent's.
    fn to_first(&self, low: &mut [Block], high: &[Block], node: usize) {
        let (p, half) = (self.prime.p, self.prime.p.p.div_ceil(2));
        self.combine(half, low, p.mul(half, self.root(node)), high);
    }

    fn undo_first(&self, first: &mut [Block], high: &[Block], node: usize) {
        self.combine(2, first, self.prime.p.p - self.root(node), high);
    }

    fn to_second(&self, first: &[Block], high: &mut [Block], node: usize) {
        self.combine(self.prime.p.p - self.root(node), high, 1, first);
    }
}
