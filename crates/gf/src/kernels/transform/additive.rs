//! Convolutions of binary polynomials of 32 bits, whose products fit in GF(2^64), by Lin, Chung
//! and Han's additive transform there.
#![allow(clippy::needless_range_loop)]

use super::cantor::{Word, change_basis, change_sixteen, root};
use super::spectra::Scheme;
use super::truncated::{BLOCK, Butterflies};
use crate::kernels::lanes::{Lanes, with_short_lanes};
use crate::kernels::{Kernels, Limbs};

type Block = [Word; BLOCK];

pub(super) struct Additive(pub(super) Kernels);

/// The last four levels work on four nodes side by side. These are their roots in block 0, for
/// each level's nodes in turn from place 1.
static LANE_ROOTS: [[Word; 4]; 16] = {
    let (mut roots, mut index) = ([[Limbs([0]); 4]; 16], 4usize);
    while index < 4 * 16 {
        let (place, lane) = (index / 4, index % 4);
        roots[place][lane] = Limbs([root((lane << place.ilog2()) + place - (1 << place.ilog2()))]);
        index += 1;
    }
    roots
};

#[inline(always)]
fn load<V: Lanes>(v: V, words: &[Word]) -> V::Words {
    v.load(words)[0]
}

/// Folds the high word down, by x^64 = (x + 1)(x^3 + 1).
#[inline(always)]
fn reduce<V: Lanes>(v: V, products: V::Products) -> V::Words {
    let ((low, high), zero) = (v.split(products), v.splat(0));
    let high = v.xor(high, v.xor(v.funnel(high, zero, 3), v.funnel(high, zero, 4)));
    let high = v.xor(high, v.funnel(zero, high, 1));
    v.xor(v.xor(low, high), v.funnel(zero, high, 3))
}

/// (x, y) ← (x + w·y, x + w·y + y) on the first lanes of two slices, or the reverse.
#[inline(always)]
fn butterfly<V: Lanes, const UNDO: bool>(v: V, low: &mut [Word], high: &mut [Word], w: V::Words) {
    let (x, y) = (load(v, low), load(v, high));
    let y = if UNDO { v.xor(x, y) } else { y };
    let x = v.xor(x, reduce(v, v.mul_add(v.no_products(), y, w)));
    v.store(low, [x]);
    v.store(high, [if UNDO { y } else { v.xor(x, y) }]);
}

#[inline(always)]
fn butterflies<V: Lanes, const UNDO: bool>(v: V, low: &mut [Word], high: &mut [Word], node: usize) {
    let w = v.splat(root(node));
    for (low, high) in low.chunks_exact_mut(V::WIDTH).zip(high.chunks_exact_mut(V::WIDTH)) {
        butterfly::<V, UNDO>(v, low, high, w);
    }
}

/// One of the first two levels of a block.
#[inline(always)]
fn upper_level<V: Lanes, const UNDO: bool>(v: V, block: &mut Block, node: usize, level: usize) {
    for index in 0..1 << level {
        let (low, high) = block[index * 32..][..BLOCK >> level].split_at_mut(32 >> level);
        butterflies::<V, UNDO>(v, low, high, (node << level) + index);
    }
}

/// One of the last four levels of a transposed block.
#[inline(always)]
fn lower_level<V: Lanes, const UNDO: bool>(v: V, block: &mut Block, node: usize, level: usize) {
    let (shared, half) = (v.splat(root(node << (2 + level))), 32 >> level);
    for step in 0..32 / V::WIDTH {
        let (index, offset) = (step * V::WIDTH / half, step * V::WIDTH % half);
        let own = load(v, &LANE_ROOTS[(1 << level) + index][offset % 4..]);
        let (low, high) = block[2 * half * index + offset..].split_at_mut(half);
        butterfly::<V, UNDO>(v, low, high, v.xor(shared, own));
    }
}

/// The transpose of a matrix with so many rows.
#[inline(always)]
fn transpose(block: &Block, rows: usize) -> Block {
    let mut transposed = Additive::ZERO;
    for i in 0..rows {
        for j in 0..BLOCK / rows {
            transposed[j * rows + i] = block[i * (BLOCK / rows) + j];
        }
    }
    transposed
}

impl Butterflies for Additive {
    type Block = Block;
    const ZERO: Block = [Limbs([0]); BLOCK];

    fn split(&self, low: &mut [Block], high: &mut [Block], node: usize) {
        let (low, high) = (low.as_flattened_mut(), high.as_flattened_mut());
        with_short_lanes!(self.0, |v| butterflies::<_, false>(v, low, high, node));
    }

    fn join(&self, low: &mut [Block], high: &mut [Block], node: usize) {
        let (low, high) = (low.as_flattened_mut(), high.as_flattened_mut());
        with_short_lanes!(self.0, |v| butterflies::<_, true>(v, low, high, node));
    }

    fn evaluate(&self, block: &mut Block, node: usize) {
        with_short_lanes!(self.0, |v| {
            upper_level::<_, false>(v, block, node, 0);
            upper_level::<_, false>(v, block, node, 1);
            *block = transpose(block, 4);
            change_sixteen::<false>(block, 4);
            lower_level::<_, false>(v, block, node, 0);
            lower_level::<_, false>(v, block, node, 1);
            lower_level::<_, false>(v, block, node, 2);
            lower_level::<_, false>(v, block, node, 3);
        });
    }

    fn interpolate(&self, block: &mut Block, node: usize) {
        with_short_lanes!(self.0, |v| {
            lower_level::<_, true>(v, block, node, 3);
            lower_level::<_, true>(v, block, node, 2);
            lower_level::<_, true>(v, block, node, 1);
            lower_level::<_, true>(v, block, node, 0);
            change_sixteen::<true>(block, 4);
            *block = transpose(block, 16);
            upper_level::<_, true>(v, block, node, 1);
            upper_level::<_, true>(v, block, node, 0);
        });
    }

    fn to_first(&self, low: &mut [Block], high: &[Block], node: usize) {
        let (low, high) = (low.as_flattened_mut(), high.as_flattened());
        with_short_lanes!(self.0, |v| add_multiple(v, low, root(node), high));
    }

    fn undo_first(&self, first: &mut [Block], high: &[Block], node: usize) {
        self.to_first(first, high, node);
    }

    fn to_second(&self, first: &[Block], high: &mut [Block], _node: usize) {
        let pairs = high.as_flattened_mut().iter_mut().zip(first.as_flattened());
        pairs.for_each(|(sum, &x)| *sum = sum.xor(x));
    }
}

#[inline(always)]
fn add_multiple<V: Lanes>(v: V, sum: &mut [Word], factor: u64, x: &[Word]) {
    for (sum, x) in sum.chunks_exact_mut(V::WIDTH).zip(x.chunks_exact(V::WIDTH)) {
        let product = reduce(v, v.mul_add(v.no_products(), load(v, x), v.splat(factor)));
        v.store(sum, [v.xor(load(v, sum), product)]);
    }
}

#[inline(always)]
fn sum_of_products<V: Lanes>(v: V, out: &mut [Block], pairs: &[[&[Block]; 2]]) {
    for (index, out) in out.iter_mut().enumerate() {
        for first in (0..BLOCK).step_by(4 * V::WIDTH) {
            let mut sums = [v.no_products(); 4];
            for [x, y] in pairs {
                let (x, y) =
                    (&x[index][first..][..4 * V::WIDTH], &y[index][first..][..4 * V::WIDTH]);
                for i in 0..4 {
                    let (x, y) = (load(v, &x[i * V::WIDTH..]), load(v, &y[i * V::WIDTH..]));
                    sums[i] = v.mul_add(sums[i], x, y);
                }
            }
            for i in 0..4 {
                v.store(&mut out[first + i * V::WIDTH..], [reduce(v, sums[i])]);
            }
        }
    }
}

impl Scheme for Additive {
    type Transform = Self;

    fn transforms(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn write(&self, _: &Self, blocks: &mut [Block], digits: &[[u64; BLOCK]]) {
        let pairs = blocks.as_flattened_mut().iter_mut().zip(digits.as_flattened());
        pairs.for_each(|(word, &digit)| word.0 = [digit]);
    }

    fn before_forward(&self, blocks: &mut [Block]) {
        let levels = (BLOCK * blocks.len()).next_power_of_two().ilog2();
        change_basis::<false>(self.0, blocks.as_flattened_mut(), levels, 1);
    }

    fn sum_of_products(transform: &Self, out: &mut [Block], pairs: &[[&[Block]; 2]]) {
        with_short_lanes!(transform.0, |v| sum_of_products(v, out, pairs));
    }

    fn after_backward(&self, blocks: &mut [Block]) {
        let levels = (BLOCK * blocks.len()).next_power_of_two().ilog2();
        change_basis::<true>(self.0, blocks.as_flattened_mut(), levels, 1);
    }

    fn read(&self, residues: &[&[Block]], first: usize, out: &mut [[u64; BLOCK]]) {
        let pairs = out.as_flattened_mut().iter_mut().zip(residues[0][first..].as_flattened());
        pairs.for_each(|(digit, word)| *digit = word.0[0]);
    }
}
