//! PMULL: carry-less products of one or two words at a time.
#![allow(clippy::needless_range_loop)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::Pmull;
use crate::kernels::lanes::{Lanes, Limbs};
use crate::kernels::tokens::register_methods;

type V = uint64x2_t;

#[inline]
#[target_feature(enable = "neon,aes")]
fn low_product(x: V, y: V) -> V {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(x), vgetq_lane_u64::<0>(y)))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn high_product(x: V, y: V) -> V {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(x), vreinterpretq_p64_u64(y)))
}

/// One word, in the low half of a register. The high half means nothing.
#[derive(Clone, Copy)]
pub(crate) struct OneWord(Pmull);

impl Lanes for OneWord {
    const WIDTH: usize = 1;
    const MASKED: bool = false;
    type Words = V;
    type Products = V;
    type Single = Self;

    #[inline(always)]
    fn single(self) -> Self {
        self
    }

    register_methods! {
        fn splat(word: u64) -> V { vdupq_n_u64(word) }
        fn xor(x: V, y: V) -> V { veorq_u64(x, y) }
        fn and(x: V, y: V) -> V { vandq_u64(x, y) }
        fn fold(x: V) -> u64 { vgetq_lane_u64::<0>(x) }
        fn no_products() -> V { vdupq_n_u64(0) }
        fn split(x: V) -> (V, V) { (x, vzip2q_u64(x, x)) }
        fn mul_add(sum: V, x: V, y: V) -> V { veorq_u64(sum, low_product(x, y)) }
    }

    #[inline(always)]
    fn funnel(self, low: V, high: V, shift: u64) -> V {
        self.0.funnel(low, high, shift)
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [V; L] {
        let mut planes = [self.splat(0); L];
        for i in 0..L {
            planes[i] = self.splat(from[0].0[i]);
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [V; L]) {
        for i in 0..L {
            to[0].0[i] = self.fold(planes[i]);
        }
    }
}

impl Lanes for Pmull {
    const WIDTH: usize = 2;
    const MASKED: bool = false;
    type Words = V;
    type Products = [V; 2];
    type Single = OneWord;

    #[inline(always)]
    fn single(self) -> OneWord {
        OneWord(self)
    }

    register_methods! {
        fn splat(word: u64) -> V { vdupq_n_u64(word) }
        fn xor(x: V, y: V) -> V { veorq_u64(x, y) }
        fn and(x: V, y: V) -> V { vandq_u64(x, y) }
        fn fold(x: V) -> u64 { vgetq_lane_u64::<0>(x) ^ vgetq_lane_u64::<1>(x) }
        fn no_products() -> [V; 2] { [vdupq_n_u64(0); 2] }
        fn split(x: [V; 2]) -> (V, V) { (vzip1q_u64(x[0], x[1]), vzip2q_u64(x[0], x[1])) }
        // A negative count shifts to the right, and by 64 it gives zero.
        fn funnel(low: V, high: V, shift: u64) -> V {
            let down = vshlq_u64(low, vdupq_n_s64(shift as i64 - 64));
            vorrq_u64(down, vshlq_u64(high, vdupq_n_s64(shift as i64)))
        }
        fn mul_add(sum: [V; 2], x: V, y: V) -> [V; 2] {
            [veorq_u64(sum[0], low_product(x, y)), veorq_u64(sum[1], high_product(x, y))]
        }
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [V; L] {
        let mut planes = [self.splat(0); L];
        for i in 0..L {
            planes[i] = self.pair([from[0].0[i], from[1].0[i]]);
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [V; L]) {
        for i in 0..L {
            [to[0].0[i], to[1].0[i]] = self.to_pair(planes[i]);
        }
    }
}

impl Pmull {
    register_methods! {
        fn pair(x: [u64; 2]) -> V { transmute::<[u64; 2], V>(x) }
        fn to_pair(x: V) -> [u64; 2] { transmute::<V, [u64; 2]>(x) }
    }
}
