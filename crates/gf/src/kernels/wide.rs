//! Products in GF(2^m) on a number of limbs that is known only at run time.
//!
//! The loops over limbs are not unrolled, so one small kernel serves every degree up to 1024. As
//! in `carryless`, all vector code is `#[inline(always)]` and free of closures.
#![allow(clippy::needless_range_loop)]

use super::lanes::{Lanes, Limbs, with_short_lanes};
use super::reduction::{Double, add_at, barrett, splat};
use super::{Kernels, Term};

/// The limbs of an element, of which a field uses the first few.
pub(crate) const WIDE: usize = 16;

type Element = Limbs<WIDE>;

/// A sum of products of n limbs in Karatsuba's form, which takes n(n+1)/2 word products for each.
struct Sum<V: Lanes> {
    limbs: usize,
    /// Entry i sums x_i·y_i.
    diagonal: [V::Products; WIDE],
    /// Entry k sums (x_i + x_j)(y_i + y_j) over i < j with i + j = k.
    crossed: [V::Products; 2 * WIDE],
}

impl<V: Lanes> Sum<V> {
    #[inline(always)]
    fn new(v: V, limbs: usize) -> Self {
        Self { limbs, diagonal: [v.no_products(); _], crossed: [v.no_products(); _] }
    }

    #[inline(always)]
    fn mul_add(&mut self, v: V, x: &[V::Words; WIDE], y: &[V::Words; WIDE]) {
        for i in 0..self.limbs.min(WIDE) {
            self.diagonal[i] = v.mul_add(self.diagonal[i], x[i], y[i]);
            for j in 0..i {
                let sum = &mut self.crossed[i + j];
                *sum = v.mul_add(*sum, v.xor(x[i], x[j]), v.xor(y[i], y[j]));
            }
        }
    }

    /// Each diagonal term counts in n places, from its own on.
    #[inline(always)]
    fn expand(&self, v: V) -> Double<V, WIDE> {
        let (n, zero) = (self.limbs.min(WIDE), v.splat(0));
        let (mut steps, mut total) = ([[zero; WIDE]; 2], [[zero; WIDE]; 2]);
        for i in 0..n {
            add_at(v, &mut steps, i, self.diagonal[i]);
        }
        let (steps, mut window, mut carry) = (steps.as_flattened(), zero, zero);
        for k in 0..2 * n {
            window = v.xor(window, if k < n { steps[k] } else { v.xor(steps[k], steps[k - n]) });
            let (low, high) = v.split(self.crossed[k]);
            total.as_flattened_mut()[k] = v.xor(window, v.xor(low, carry));
            carry = high;
        }
        total
    }
}

/// Arithmetic modulo any f = a^m + tail over GF(2), by Barrett's method. It skips the limbs that
/// are zero, so a low tail costs about 2n word products.
pub(crate) struct WideReducer {
    kernels: Kernels,
    /// n = ⌈m/64⌉.
    limbs: usize,
    /// 64n − m.
    spare_bits: u64,
    /// As [`barrett`] gives them, without their leading zeros.
    tail: Vec<u64>,
    reciprocal: Vec<u64>,
}

impl WideReducer {
    pub(crate) fn new(kernels: Kernels, modulus: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        let limbs = degree.div_ceil(64);
        let [tail, reciprocal] =
            barrett::<WIDE>(modulus).map(|x| crate::buffer::trimmed(&x).to_vec());
        Self { kernels, limbs, spare_bits: (64 * limbs - degree) as u64, tail, reciprocal }
    }

    pub(crate) fn dot(&self, x: &[Element], y: &[Element]) -> Element {
        with_short_lanes!(self.kernels, |v| self.dot_on(v, x, y))
    }

    pub(crate) fn add_combination(&self, sum: &mut [Element], terms: &[Term<'_, Element>]) {
        with_short_lanes!(self.kernels, |v| {
            let done = self.add_blocks(v, sum, terms, 0);
            self.add_blocks(v.single(), sum, terms, done);
        });
    }

    /// Squares each element so many times.
    pub(crate) fn square(&self, x: &mut [Element], times: usize) {
        with_short_lanes!(self.kernels, |v| {
            let done = self.square_blocks(v, x, times);
            self.square_blocks(v.single(), &mut x[done..], times);
        });
    }

    #[inline(always)]
    fn dot_on<V: Lanes>(&self, v: V, x: &[Element], y: &[Element]) -> Element {
        let (done, single) = (x.len() - x.len() % V::WIDTH, v.single());
        let (mut total, mut out) = (self.sum(single, &x[done..], &y[done..]), [Limbs::default()]);
        if done > 0 {
            let planes = self.sum(v, &x[..done], y);
            for (word, &plane) in total.as_flattened_mut().iter_mut().zip(planes.as_flattened()) {
                *word = single.xor(*word, single.splat(v.fold(plane)));
            }
        }
        single.store(&mut out, self.reduce(single, &mut total));
        out[0]
    }

    /// Σ x·y over the whole blocks, lane by lane.
    #[inline(always)]
    fn sum<V: Lanes>(&self, v: V, x: &[Element], y: &[Element]) -> Double<V, WIDE> {
        let mut sum = Sum::new(v, self.limbs);
        for (x, y) in x.chunks_exact(V::WIDTH).zip(y.chunks_exact(V::WIDTH)) {
            sum.mul_add(v, &v.load(x), &v.load(y));
        }
        sum.expand(v)
    }

    /// Does the whole blocks from `at` on, and returns where they end.
    #[inline(always)]
    fn add_blocks<V: Lanes>(
        &self,
        v: V,
        entries: &mut [Element],
        terms: &[Term<'_, Element>],
        mut at: usize,
    ) -> usize {
        while let Some(block) = entries.get_mut(at..at + V::WIDTH) {
            let mut sum = Sum::new(v, self.limbs);
            for (factor, row) in terms {
                sum.mul_add(v, &splat(v, &factor.0), &v.load(&row[at..at + V::WIDTH]));
            }
            let (mut total, before) = (sum.expand(v), v.load(block));
            for i in 0..self.limbs.min(WIDE) {
                total[0][i] = v.xor(total[0][i], before[i]);
            }
            v.store(block, self.reduce(v, &mut total));
            at += V::WIDTH;
        }
        at
    }

    /// Does the whole blocks, and returns where they end.
    #[inline(always)]
    fn square_blocks<V: Lanes>(&self, v: V, x: &mut [Element], times: usize) -> usize {
        for block in x.chunks_exact_mut(V::WIDTH) {
            let mut planes = v.load(block);
            for _ in 0..times {
                let mut total = [[v.splat(0); WIDE]; 2];
                for i in 0..self.limbs.min(WIDE) {
                    add_at(v, &mut total, 2 * i, v.mul_add(v.no_products(), planes[i], planes[i]));
                }
                planes = self.reduce(v, &mut total);
            }
            v.store(block, planes);
        }
        x.len() - x.len() % V::WIDTH
    }

    /// With h = x ≫ m, the quotient is h + (h·reciprocal ≫ 64n), and the remainder is the low m
    /// bits of x + quotient·tail.
    #[inline(always)]
    fn reduce<V: Lanes>(&self, v: V, total: &mut Double<V, WIDE>) -> [V::Words; WIDE] {
        let (n, zero, none) = (self.limbs.clamp(1, WIDE), v.splat(0), v.no_products());
        let (mut high, mut quotient) = ([zero; WIDE], [[zero; WIDE]; 2]);
        for i in 0..n {
            let words = total.as_flattened();
            high[i] = v.funnel(words[n - 1 + i], words[n + i], self.spare_bits);
        }
        for (j, &limb) in self.reciprocal.iter().enumerate() {
            for i in n - 1 - j..n {
                add_at(v, &mut quotient, i + j, v.mul_add(none, high[i], v.splat(limb)));
            }
        }
        for i in 0..n {
            let word = v.xor(high[i], quotient.as_flattened()[n + i]);
            for j in 0..self.tail.len().min(n - i) {
                add_at(v, total, i + j, v.mul_add(none, word, v.splat(self.tail[j])));
            }
        }
        let mut low = [zero; WIDE];
        low[..n].copy_from_slice(&total[0][..n]);
        low[n - 1] = v.and(low[n - 1], v.splat(u64::MAX >> self.spare_bits));
        low
    }
}
