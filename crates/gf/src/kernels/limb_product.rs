//! Matrix products modulo any prime, from exact products of matrices of short integers.
//!
//! A residue is cut into up to three signed limbs, short enough that a floating-point number can
//! sum 256 of their products. Karatsuba's identity then takes one, two, three or six such products,
//! and a weighted sum of those is reduced once. The loops are those of Goto and van de Geijn.
#![allow(clippy::needless_range_loop)]

use std::ops::Range;

use super::vectors::{Vectors, with_vectors};
use super::{Kernels, Residue};
use crate::modular::Modulus;

/// The products in one sum. Each is at most 2^45 in size.
const DEPTH: usize = 256;

/// What is added to a sum to make it positive.
const LIFT: i64 = 1 << 53;

/// The rows and the columns of sums that stay in registers.
const ROWS: usize = 6;
const COLUMNS: usize = 8;

/// The rows and the columns of a panel, whose right operand stays in the second-level cache.
const PANEL: (usize, usize) = (48 * ROWS, 12 * COLUMNS);

/// The sum of two fields of bits of a residue, each a shift and a mask, less their middle values.
#[derive(Clone, Copy)]
struct Limb {
    /// What is added to the residue first, to make up for the middle values of all its fields.
    bias: u64,
    fields: [(u32, u64); 2],
}

impl Limb {
    #[inline(always)]
    fn of(self, x: Residue, p: Modulus) -> f64 {
        let (x, [(first, first_mask), (second, second_mask)]) =
            (p.add(x.0, self.bias), self.fields);
        let middle = first_mask.div_ceil(2) + second_mask.div_ceil(2);
        f64::from(
            ((x >> first & first_mask) + (x >> second & second_mask)).wrapping_sub(middle) as i32
        )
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
    /// What undoes the lifts of all the parts.
    correction: u64,
}

/// The operands of one panel, cut into limbs, and its unreduced results.
#[derive(Default)]
struct Room {
    left: Vec<[f64; ROWS]>,
    right: Vec<[f64; COLUMNS]>,
    totals: Vec<[[u128; COLUMNS]; ROWS]>,
}

impl LimbProduct {
    pub(crate) fn new(kernels: Kernels, p: Modulus) -> Self {
        let bits = p.p.ilog2() + 1;
        let (count, width) = match bits {
            ..=23 => (1, 23),
            24..=31 => (2, 16),
            32..=44 => (2, 22),
            _ => (3, 22),
        };
        let field = |index: u32| (index * width, (1 << width) - 1);
        let power = |index: u32| p.pow(2, (index * width).into());
        let bias = (0..count).fold(0, |sum, i| p.add(sum, p.mul(power(i), 1 << (width - 1))));
        let mut parts = Vec::new();
        for i in 0..count {
            let left = Limb { bias, fields: [field(i), (0, 0)] };
            if bits <= 31 {
                let right = Limb { bias: 1 << (bits - 1), fields: [(0, (1 << bits) - 1), (0, 0)] };
                parts.push(Part { left, right, weight: power(i) });
                continue;
            }
            // x_i·y_j + x_j·y_i = (x_i + x_j)(y_i + y_j) − x_i·y_i − x_j·y_j.
            let others = (0..count).filter(|&j| j != i);
            let weight = others.fold(power(2 * i), |weight, j| p.sub(weight, power(i + j)));
            parts.push(Part { left, right: left, weight });
            for j in 0..i {
                let sum = Limb { bias, fields: [field(i), field(j)] };
                parts.push(Part { left: sum, right: sum, weight: power(i + j) });
            }
        }
        let correction = parts.iter().fold(0, |c, part| p.sub(c, p.mul(part.weight, LIFT as u64)));
        Self { kernels, p, parts, correction }
    }

    /// Adds Σ_k factors\[i\]\[k\]·sources\[k\] to the last entries of row i.
    pub(crate) fn add_product(
        &self,
        (rows, width): (&mut [Residue], usize),
        factors: &[Residue],
        sources: &[&[Residue]],
    ) {
        let (inner, length, mut room) = (sources.len(), sources[0].len(), Room::default());
        let panels = rows.chunks_mut(PANEL.0 * width).zip(factors.chunks(PANEL.0 * inner));
        with_vectors!(self.kernels, |v| for (rows, factors) in panels {
            for (first, sources) in (0..).step_by(DEPTH).zip(sources.chunks(DEPTH)) {
                self.cut_left(&mut room.left, factors, inner, first..first + sources.len());
                for first in (0..length).step_by(PANEL.1) {
                    let columns = first..length.min(first + PANEL.1);
                    self.mul_panel(v, &mut room, sources, columns.clone());
                    let (start, groups) = (width - length + first, columns.len().div_ceil(COLUMNS));
                    for (i, row) in rows.chunks_mut(width).enumerate() {
                        let tiles = &room.totals[i / ROWS * groups..];
                        for (row, tile) in
                            row[start..][..columns.len()].chunks_mut(COLUMNS).zip(tiles)
                        {
                            for (x, &total) in row.iter_mut().zip(&tile[i % ROWS]) {
                                x.0 = self.p.reduce_double(total + u128::from(x.0));
                            }
                        }
                    }
                }
            }
        });
    }

    /// Lays out some columns of the factors: by parts, by groups of `ROWS`, and then by columns.
    #[inline(always)]
    fn cut_left(
        &self,
        out: &mut Vec<[f64; ROWS]>,
        factors: &[Residue],
        width: usize,
        columns: Range<usize>,
    ) {
        let size = factors.len().div_ceil(ROWS * width) * columns.len();
        out.resize(self.parts.len() * size, [0.0; ROWS]);
        for (out, &Part { left, .. }) in out.chunks_mut(size).zip(&self.parts) {
            for (i, row) in factors.chunks(width).enumerate() {
                for (out, &x) in
                    out[i / ROWS * columns.len()..].iter_mut().zip(&row[columns.clone()])
                {
                    out[i % ROWS] = left.of(x, self.p);
                }
            }
        }
    }

    /// Lays out one limb of some columns of the sources: by groups of `COLUMNS`, and then by rows.
    #[inline(always)]
    fn cut_right(
        &self,
        out: &mut Vec<[f64; COLUMNS]>,
        limb: Limb,
        sources: &[&[Residue]],
        columns: Range<usize>,
    ) {
        let (groups, mut limbs) = (columns.len().div_ceil(COLUMNS), [0.0; PANEL.1]);
        out.resize(groups * sources.len(), [0.0; COLUMNS]);
        for (row, source) in sources.iter().enumerate() {
            for (out, &x) in limbs.iter_mut().zip(&source[columns.clone()]) {
                *out = limb.of(x, self.p);
            }
            for (group, limbs) in limbs.as_chunks().0[..groups].iter().enumerate() {
                out[group * sources.len() + row] = *limbs;
            }
        }
    }

    /// Sets the totals, tile after tile, to the left operand times some columns of the sources.
    #[inline(always)]
    fn mul_panel<V: Vectors>(
        &self,
        v: V,
        Room { left, right, totals }: &mut Room,
        sources: &[&[Residue]],
        columns: Range<usize>,
    ) {
        let (depth, size) = (sources.len(), left.len() / self.parts.len());
        let groups = columns.len().div_ceil(COLUMNS);
        totals.clear();
        totals.resize(size / depth * groups, [[self.correction.into(); COLUMNS]; ROWS]);
        for (part, left) in self.parts.iter().zip(left.chunks(size)) {
            self.cut_right(right, part.right, sources, columns.clone());
            for (left, totals) in left.chunks(depth).zip(totals.chunks_mut(groups)) {
                for (right, totals) in right.chunks(depth).zip(totals) {
                    let sums = mul_tile(v, left, right);
                    let sums = sums.as_flattened().as_flattened();
                    for (total, &sum) in totals.as_flattened_mut().iter_mut().zip(sums) {
                        *total += u128::from(part.weight) * u128::from((sum as i64 + LIFT) as u64);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn mul_tile<V: Vectors>(
    v: V,
    left: &[[f64; ROWS]],
    right: &[[f64; COLUMNS]],
) -> [[[f64; 4]; 2]; ROWS] {
    let (mut sums, mut out) = ([[v.reals([0.0; 4]); 2]; ROWS], [[[0.0; 4]; 2]; ROWS]);
    for (left, right) in left.iter().zip(right) {
        let right = [v.reals(right.as_chunks().0[0]), v.reals(right.as_chunks().0[1])];
        for i in 0..ROWS {
            for half in 0..2 {
                sums[i][half] = v.add_reals(sums[i][half], left[i], right[half]);
            }
        }
    }
    for i in 0..ROWS {
        out[i] = [v.to_reals(sums[i][0]), v.to_reals(sums[i][1])];
    }
    out
}
