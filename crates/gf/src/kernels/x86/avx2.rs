//! AVX2 with 128-bit PCLMULQDQ: one or two words at a time, and blocks of digits.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;

use super::Avx2;
use crate::kernels::lanes::{Lanes, Limbs};
use crate::kernels::tokens::register_methods;

/// One word, in the low half of a register. The high half means nothing.
#[derive(Clone, Copy)]
pub(crate) struct OneWord(Avx2);

impl Lanes for OneWord {
    const WIDTH: usize = 1;
    const MASKED: bool = false;
    type Words = __m128i;
    type Products = __m128i;
    type Single = Self;

    #[inline(always)]
    fn single(self) -> Self {
        self
    }

    register_methods! {
        fn splat(word: u64) -> __m128i { _mm_cvtsi64_si128(word as i64) }
        fn xor(x: __m128i, y: __m128i) -> __m128i { _mm_xor_si128(x, y) }
        fn and(x: __m128i, y: __m128i) -> __m128i { _mm_and_si128(x, y) }
        fn fold(x: __m128i) -> u64 { _mm_cvtsi128_si64(x) as u64 }
        fn no_products() -> __m128i { _mm_setzero_si128() }
        fn split(x: __m128i) -> (__m128i, __m128i) { (x, _mm_unpackhi_epi64(x, x)) }
        fn mul_add(sum: __m128i, x: __m128i, y: __m128i) -> __m128i {
            _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(x, y))
        }
    }

    #[inline(always)]
    fn funnel(self, low: __m128i, high: __m128i, shift: u64) -> __m128i {
        self.0.funnel(low, high, shift)
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [__m128i; L] {
        let mut planes = [self.splat(0); L];
        for i in 0..L {
            planes[i] = self.splat(from[0].0[i]);
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [__m128i; L]) {
        for i in 0..L {
            to[0].0[i] = self.fold(planes[i]);
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 2;
    const MASKED: bool = false;
    type Words = __m128i;
    type Products = [__m128i; 2];
    type Single = OneWord;

    #[inline(always)]
    fn single(self) -> OneWord {
        OneWord(self)
    }

    register_methods! {
        fn splat(word: u64) -> __m128i { _mm_set1_epi64x(word as i64) }
        fn xor(x: __m128i, y: __m128i) -> __m128i { _mm_xor_si128(x, y) }
        fn and(x: __m128i, y: __m128i) -> __m128i { _mm_and_si128(x, y) }
        fn fold(x: __m128i) -> u64 { (_mm_cvtsi128_si64(x) ^ _mm_extract_epi64::<1>(x)) as u64 }
        fn no_products() -> [__m128i; 2] { [_mm_setzero_si128(); 2] }
        fn funnel(low: __m128i, high: __m128i, shift: u64) -> __m128i {
            let down = _mm_srlv_epi64(low, _mm_set1_epi64x(64 - shift as i64));
            _mm_or_si128(down, _mm_sllv_epi64(high, _mm_set1_epi64x(shift as i64)))
        }
        fn split(x: [__m128i; 2]) -> (__m128i, __m128i) {
            (_mm_unpacklo_epi64(x[0], x[1]), _mm_unpackhi_epi64(x[0], x[1]))
        }
        fn mul_add(sum: [__m128i; 2], x: __m128i, y: __m128i) -> [__m128i; 2] {
            let even = _mm_xor_si128(sum[0], _mm_clmulepi64_si128::<0x00>(x, y));
            [even, _mm_xor_si128(sum[1], _mm_clmulepi64_si128::<0x11>(x, y))]
        }
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [__m128i; L] {
        let mut planes = [self.splat(0); L];
        for i in 0..L {
            // SAFETY: any two words are a valid vector.
            planes[i] =
                unsafe { std::mem::transmute::<[u64; 2], __m128i>([from[0].0[i], from[1].0[i]]) };
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [__m128i; L]) {
        for i in 0..L {
            // SAFETY: any vector is two valid words.
            let words = unsafe { std::mem::transmute::<__m128i, [u64; 2]>(planes[i]) };
            (to[0].0[i], to[1].0[i]) = (words[0], words[1]);
        }
    }
}

impl Avx2 {
    #[inline(always)]
    pub(crate) fn add_pairs(self, sums: &mut [u16; 16], factors: [u8; 2], row: &[[u8; 2]; 16]) {
        // SAFETY: `self` proves AVX2, and each array is the 32 bytes that are read or written.
        unsafe {
            let factors = _mm256_set1_epi16(i16::from_ne_bytes(factors));
            let products = _mm256_maddubs_epi16(factors, _mm256_loadu_si256(row.as_ptr().cast()));
            let total = _mm256_add_epi16(_mm256_loadu_si256(sums.as_ptr().cast()), products);
            _mm256_storeu_si256(sums.as_mut_ptr().cast(), total);
        }
    }

    #[inline(always)]
    pub(crate) fn add_words(self, sums: &mut [u64; 4], factor: u32, row: &[u64; 4]) {
        // SAFETY: `self` proves AVX2, and each array is the 32 bytes that are read or written.
        unsafe {
            let factor = _mm256_set1_epi32(factor as i32);
            let products = _mm256_mul_epu32(factor, _mm256_loadu_si256(row.as_ptr().cast()));
            let total = _mm256_add_epi64(_mm256_loadu_si256(sums.as_ptr().cast()), products);
            _mm256_storeu_si256(sums.as_mut_ptr().cast(), total);
        }
    }
}
