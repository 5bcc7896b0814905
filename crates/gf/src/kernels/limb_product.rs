//! Matrix products modulo any prime, from exact products of matrices of short integers.
//!
//! A residue is cut into up to three limbs, short enough that a word can sum 256 of their products.
//! Karatsuba's identity then takes one, two, three or six such products, and a weighted sum of
//! those is reduced once. The loops are those of Goto and van de Geijn's matrix product.
#![allow(clippy::needless_range_loop)]

use super::vectors::{Vectors, with_vectors};
use super::{Kernels, Residue};
use crate::modular::Modulus;

/// The products that one word sums. Each is below 2^56.
const DEPTH: usize = 256;

/// The rows and the columns of sums that stay in registers.
const ROWS: usize = 5;
const COLUMNS: usize = 8;

/// The bytes of the right operand that stay in the second-level cache.
const PANEL_BYTES: usize = 1 << 18;

/// The sum of two fields of bits of a residue, each a shift and a mask.
#[derive(Clone, Copy)]
struct Limb([(u32, u64); 2]);

impl Limb {
    #[inline(always)]
    fn of(self, x: u64) -> u32 {
        let [(first, first_mask), (second, second_mask)] = self.0;
        ((x >> first & first_mask) + (x >> second & second_mask)) as u32
    }
}

/// x·y ≡ Σ weight·left(x)·right(y), over the parts.
struct Part {
    left: Limb,
    right: Limb,
    weight: u64,
}

pub(crate) struct LimbProduct {
    kernels: Kernels,
    p: Modulus,
    parts: Vec<Part>,
}

impl LimbProduct {
    pub(crate) fn new(kernels: Kernels, p: Modulus) -> Self {
        let bits = p.p.ilog2() + 1;
        let (count, width) = match bits {
            ..=28 => (1, 28),
            29..=32 => (2, 16),
            33..=54 => (2, 27),
            _ => (3, 22),
        };
        let field = |index: u32| (index * width, (1 << width) - 1);
        let power = |index: u32| p.pow(2, (index * width).into());
        let mut parts = Vec::new();
        for i in 0..count {
            let left = Limb([field(i), (0, 0)]);
            if bits <= 32 {
                let right = Limb([(0, u32::MAX.into()), (0, 0)]);
                parts.push(Part { left, right, weight: power(i) });
                continue;
            }
            // x_i·y_j + x_j·y_i = (x_i + x_j)(y_i + y_j) − x_i·y_i − x_j·y_j.
            let others = (0..count).filter(|&j| j != i);
            let weight = others.fold(power(2 * i), |weight, j| p.sub(weight, power(i + j)));
            parts.push(Part { left, right: left, weight });
            for j in 0..i {
                let sum = Limb([field(i), field(j)]);
                parts.push(Part { left: sum, right: sum, weight: power(i + j) });
            }
        }
        Self { kernels, p, parts }
    }

    /// Adds Σ_k factors\[i\]\[k\]·sources\[k\] to the last entries of row i.
    pub(crate) fn add_product(
        &self,
        (rows, width): (&mut [Residue], usize),
        factors: &[Residue],
        sources: &[&[Residue]],
    ) {
        let (start, mut left, mut right) = (width - sources[0].len(), Vec::new(), Vec::new());
        with_vectors!(self.kernels, |v| for (index, block) in sources.chunks(DEPTH).enumerate() {
            let size = block.len() * self.parts.len();
            self.cut_left(
                &mut left,
                factors,
                sources.len(),
                index * DEPTH..index * DEPTH + block.len(),
            );
            let panel = PANEL_BYTES / (4 * COLUMNS * size) * COLUMNS;
            for first in (start..width).step_by(panel) {
                let end = width.min(first + panel);
                self.cut_right(&mut right, block, first - start..end - start);
                for (rows, left) in rows.chunks_mut(ROWS * width).zip(left.chunks(ROWS * size)) {
                    for (column, right) in (first..end).step_by(COLUMNS).zip(right.chunks(size)) {
                        self.add_tile(v, (rows, width), column, left, right);
                    }
                }
            }
        });
    }

    /// Lays out some columns of the factors: by groups of `ROWS`, by parts, and then by rows.
    #[inline(always)]
    fn cut_left(
        &self,
        out: &mut Vec<u32>,
        factors: &[Residue],
        width: usize,
        columns: std::ops::Range<usize>,
    ) {
        let size = ROWS * columns.len();
        out.resize(factors.len().div_ceil(ROWS * width) * self.parts.len() * size, 0);
        for (out, rows) in out.chunks_mut(self.parts.len() * size).zip(factors.chunks(ROWS * width))
        {
            for (out, part) in out.chunks_mut(size).zip(&self.parts) {
                for (out, row) in out.chunks_mut(columns.len()).zip(rows.chunks(width)) {
                    for (out, &x) in out.iter_mut().zip(&row[columns.clone()]) {
                        *out = part.left.of(x.0);
                    }
                }
            }
        }
    }

    /// Lays out some columns of the sources: by groups of `COLUMNS`, by parts, and then by rows.
    #[inline(always)]
    fn cut_right(
        &self,
        out: &mut Vec<[u32; COLUMNS]>,
        sources: &[&[Residue]],
        columns: std::ops::Range<usize>,
    ) {
        let size = self.parts.len() * sources.len();
        out.resize(columns.len().div_ceil(COLUMNS) * size, [0; COLUMNS]);
        for (row, source) in sources.iter().enumerate() {
            for (group, entries) in source[columns.clone()].chunks(COLUMNS).enumerate() {
                let mut values = [0; COLUMNS];
                for i in 0..COLUMNS {
                    values[i] = entries.get(i).map_or(0, |&x| x.0);
                }
                for (index, part) in self.parts.iter().enumerate() {
                    let out = &mut out[group * size + index * sources.len() + row];
                    for i in 0..COLUMNS {
                        out[i] = part.right.of(values[i]);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn add_tile<V: Vectors>(
        &self,
        v: V,
        (rows, width): (&mut [Residue], usize),
        column: usize,
        left: &[u32],
        right: &[[u32; COLUMNS]],
    ) {
        let (depth, mut halves) = (right.len() / self.parts.len(), [[[[0; COLUMNS]; 2]; ROWS]; 6]);
        for (index, halves) in halves[..self.parts.len()].iter_mut().enumerate() {
            let right = &right[index * depth..][..depth];
            let left: [_; ROWS] =
                std::array::from_fn(|i| &left[(index * ROWS + i) * depth..][..depth]);
            let mut sums = [v.no_sums(); ROWS];
            for k in 0..depth {
                for i in 0..ROWS {
                    sums[i] = v.add_products(sums[i], v.repeat(left[i][k]), v.words(right[k]));
                }
            }
            for i in 0..ROWS {
                let [low, high] = v.halves(sums[i]);
                halves[i] = [v.to_words(low), v.to_words(high)];
            }
        }
        for (i, row) in rows.chunks_mut(width).enumerate().take(ROWS) {
            for (j, x) in row[column..].iter_mut().enumerate().take(COLUMNS) {
                // The weight times the sum is below 2^118 in each part.
                let mut total = u128::from(x.0);
                for (part, halves) in self.parts.iter().zip(&halves) {
                    let sum = u64::from(halves[i][1][j]) << 32 | u64::from(halves[i][0][j]);
                    total += u128::from(part.weight) * u128::from(sum);
                }
                x.0 = self.p.reduce_double(total);
            }
        }
    }
}
