//! Products in GF(2^m), written once for every width of vector.
//!
//! Everything here is `#[inline(always)]` and free of closures and iterator adapters around
//! vector code, so that it is compiled with the instructions of the function that dispatches.
#![allow(clippy::needless_range_loop)]

use super::lanes::{Lanes, Limbs, with_lanes, with_short_lanes};
use super::reduction::{Double, Reducer, add_at, splat};
use super::{Kernels, Term};

/// The columns in a panel of a `FixedMatrix`.
pub(crate) const PANEL: usize = 4;

/// Evaluates the body on each block `$range` of `0..$length`, with `$lanes` wide enough for it.
macro_rules! for_blocks {
    ($lanes:ident: $type:ty, $range:ident in $length:expr => $body:expr) => {{
        let (length, width) = ($length, <$type>::WIDTH);
        let whole = length - length % width;
        for block in 0..length / width {
            let $range = block * width..block * width + width;
            $body;
        }
        if !<$type>::MASKED {
            for at in whole..length {
                let ($lanes, $range) = ($lanes.single(), at..at + 1);
                $body;
            }
        } else if whole < length {
            let $range = whole..length;
            $body;
        }
    }};
}

/// A sum of products in Karatsuba's form, which takes L(L+1)/2 word products for each.
/// Entry (i, i) sums x_i·y_i, and entry (i, j) with i < j sums (x_i + x_j)(y_i + y_j).
struct Sum<V: Lanes, const L: usize>([[V::Products; L]; L]);

impl<V: Lanes, const L: usize> Sum<V, L> {
    #[inline(always)]
    fn new(v: V) -> Self {
        Self([[v.no_products(); L]; L])
    }

    #[inline(always)]
    fn mul_add(&mut self, v: V, x: [V::Words; L], y: [V::Words; L]) {
        for i in 0..L {
            self.0[i][i] = v.mul_add(self.0[i][i], x[i], y[i]);
            for j in 0..L {
                if i < j {
                    self.0[i][j] = v.mul_add(self.0[i][j], v.xor(x[i], x[j]), v.xor(y[i], y[j]));
                }
            }
        }
    }

    /// Adds (x_0 + row_1)·(x_1 + row_0), on the columns from `at` on.
    #[inline(always)]
    fn add_pair(&mut self, v: V, x: &[Limbs<L>; 2], rows: &[[Limbs<L>; PANEL]; 2], at: usize) {
        let (mut first, mut second) = (v.load(&rows[1][at..]), v.load(&rows[0][at..]));
        for i in 0..L {
            first[i] = v.xor(first[i], v.splat(x[0].0[i]));
            second[i] = v.xor(second[i], v.splat(x[1].0[i]));
        }
        self.mul_add(v, first, second);
    }

    #[inline(always)]
    fn expand(&self, v: V) -> Double<V, L> {
        let mut total = [[v.splat(0); L]; 2];
        for i in 0..L {
            for j in 0..L {
                add_at(v, &mut total, i + j, self.0[i][i]);
                if i < j {
                    add_at(v, &mut total, i + j, self.0[i][j]);
                }
            }
        }
        total
    }
}

impl<const L: usize> Reducer<L> {
    pub(crate) fn mul(&self, kernels: Kernels, x: Limbs<L>, y: Limbs<L>) -> Limbs<L> {
        with_lanes!(kernels, |v| self.finish_dot(v.single(), [[0; L]; 2], &[x], &[y]))
    }

    pub(crate) fn dot(&self, kernels: Kernels, x: &[Limbs<L>], y: &[Limbs<L>]) -> Limbs<L> {
        with_lanes!(kernels, |v| self.dot_on(v, x, y))
    }

    pub(crate) fn square_into(&self, kernels: Kernels, out: &mut [Limbs<L>], x: &[Limbs<L>]) {
        with_lanes!(kernels, |v| self.square_on(v, out, x));
    }

    pub(crate) fn add_combination(
        &self,
        kernels: Kernels,
        sum: &mut [Limbs<L>],
        terms: &[Term<'_, Limbs<L>>],
    ) {
        with_lanes!(kernels, |v| self.add_combination_on(v, sum, terms));
    }

    /// Adds Σ (x_2i + row_(2i+1))·(x_(2i+1) + row_2i) − x_2i·x_(2i+1), on lanes that fit a panel.
    pub(crate) fn add_pairs(
        &self,
        kernels: Kernels,
        sum: &mut [Limbs<L>],
        x: &[Limbs<L>],
        panels: &[Limbs<L>],
    ) {
        with_short_lanes!(kernels, |v| self.add_pairs_on(v, sum, x, panels));
    }

    #[inline(always)]
    fn add_pairs_on<V: Lanes>(
        self,
        v: V,
        sum: &mut [Limbs<L>],
        x: &[Limbs<L>],
        panels: &[Limbs<L>],
    ) {
        let (pairs, odd) = x.as_chunks::<2>();
        let last = [odd.first().copied().unwrap_or_default(), Limbs::default()];
        let mut shared = Sum::new(v.single());
        for [x, y] in pairs {
            shared.mul_add(v.single(), splat(v.single(), &x.0), splat(v.single(), &y.0));
        }
        let mut block = [Limbs::default(); PANEL];
        v.single().store(&mut block, self.reduce(v.single(), shared.expand(v.single())));
        let shared = block[0];

        let panels = panels.as_chunks::<PANEL>().0.as_chunks::<2>().0;
        for (sum, panel) in sum.chunks_mut(PANEL).zip(panels.chunks(x.len().div_ceil(2))) {
            for at in 0..PANEL / V::WIDTH {
                let (mut total, at) = (Sum::new(v), at * V::WIDTH);
                for i in 0..pairs.len().min(panel.len()) {
                    total.add_pair(v, &pairs[i], &panel[i], at);
                }
                if let Some(rows) = panel.get(pairs.len()) {
                    total.add_pair(v, &last, rows, at);
                }
                v.store(&mut block[at..], self.reduce(v, total.expand(v)));
            }
            for i in 0..sum.len() {
                sum[i] = sum[i].xor(block[i]).xor(shared);
            }
        }
    }

    #[inline(always)]
    fn dot_on<V: Lanes>(&self, v: V, x: &[Limbs<L>], y: &[Limbs<L>]) -> Limbs<L> {
        let (mut sum, y) = (Sum::new(v), &y[..x.len()]);
        let mut done = x.len() - x.len() % V::WIDTH;
        for (x, y) in x.chunks_exact(V::WIDTH).zip(y.chunks_exact(V::WIDTH)) {
            sum.mul_add(v, v.load(x), v.load(y));
        }
        if V::MASKED && done < x.len() {
            sum.mul_add(v, v.load(&x[done..]), v.load(&y[done..]));
            done = x.len();
        }
        let (planes, mut total) = (sum.expand(v), [[0; L]; 2]);
        for i in 0..2 * L {
            total[i / L][i % L] = v.fold(planes[i / L][i % L]);
        }
        self.finish_dot(v.single(), total, &x[done..], &y[done..])
    }

    /// start + Σ x·y, reduced, on lanes of width 1.
    #[inline(always)]
    fn finish_dot<V: Lanes>(
        &self,
        v: V,
        start: [[u64; L]; 2],
        x: &[Limbs<L>],
        y: &[Limbs<L>],
    ) -> Limbs<L> {
        let mut sum = Sum::new(v);
        for i in 0..x.len() {
            sum.mul_add(v, v.load(&x[i..]), v.load(&y[i..]));
        }
        let mut total = sum.expand(v);
        for i in 0..2 * L {
            total[i / L][i % L] = v.xor(total[i / L][i % L], v.splat(start[i / L][i % L]));
        }
        let mut out = [Limbs::default()];
        v.store(&mut out, self.reduce(v, total));
        out[0]
    }

    #[inline(always)]
    fn square_on<V: Lanes>(self, v: V, out: &mut [Limbs<L>], x: &[Limbs<L>]) {
        for_blocks!(v: V, range in x.len() => self.square(v, &mut out[range.clone()], &x[range]));
    }

    #[inline(always)]
    fn square<V: Lanes>(&self, v: V, out: &mut [Limbs<L>], x: &[Limbs<L>]) {
        let (x, mut total) = (v.load(x), [[v.splat(0); L]; 2]);
        for i in 0..L {
            add_at(v, &mut total, 2 * i, v.mul_add(v.no_products(), x[i], x[i]));
        }
        v.store(out, self.reduce(v, total));
    }

    #[inline(always)]
    fn add_combination_on<V: Lanes>(
        self,
        v: V,
        sum: &mut [Limbs<L>],
        terms: &[Term<'_, Limbs<L>>],
    ) {
        for_blocks!(v: V, range in sum.len() => {
            self.add_block(v, &mut sum[range.clone()], terms, range.start)
        });
    }

    #[inline(always)]
    fn add_block<V: Lanes>(
        &self,
        v: V,
        block: &mut [Limbs<L>],
        terms: &[Term<'_, Limbs<L>>],
        at: usize,
    ) {
        let mut sum = Sum::new(v);
        for (factor, row) in terms {
            sum.mul_add(v, splat(v, &factor.0), v.load(&row[at..at + block.len()]));
        }
        let (mut planes, before) = (self.reduce(v, sum.expand(v)), v.load(block));
        for i in 0..L {
            planes[i] = v.xor(planes[i], before[i]);
        }
        v.store(block, planes);
    }
}
