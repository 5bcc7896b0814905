//! 256-bit VPCLMULQDQ: four words at a time.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;

use super::avx2::OneWord;
use super::{Vpclmul, register_methods};
use crate::kernels::lanes::{Lanes, Limbs};

impl Lanes for Vpclmul {
    const WIDTH: usize = 4;
    const MASKED: bool = false;
    type Words = __m256i;
    type Products = [__m256i; 2];
    type Single = OneWord;

    #[inline(always)]
    fn single(self) -> OneWord {
        self.avx2().single()
    }

    register_methods! {
        fn splat(word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn xor(x: __m256i, y: __m256i) -> __m256i { _mm256_xor_si256(x, y) }
        fn and(x: __m256i, y: __m256i) -> __m256i { _mm256_and_si256(x, y) }
        fn no_products() -> [__m256i; 2] { [_mm256_setzero_si256(); 2] }
        fn fold(x: __m256i) -> u64 {
            let half = _mm_xor_si128(_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
            (_mm_cvtsi128_si64(half) ^ _mm_extract_epi64::<1>(half)) as u64
        }
        fn funnel(low: __m256i, high: __m256i, shift: u64) -> __m256i {
            let down = _mm256_srlv_epi64(low, _mm256_set1_epi64x(64 - shift as i64));
            _mm256_or_si256(down, _mm256_sllv_epi64(high, _mm256_set1_epi64x(shift as i64)))
        }
        fn split(x: [__m256i; 2]) -> (__m256i, __m256i) {
            (_mm256_unpacklo_epi64(x[0], x[1]), _mm256_unpackhi_epi64(x[0], x[1]))
        }
        fn mul_add(sum: [__m256i; 2], x: __m256i, y: __m256i) -> [__m256i; 2] {
            let even = _mm256_xor_si256(sum[0], _mm256_clmulepi64_epi128::<0x00>(x, y));
            [even, _mm256_xor_si256(sum[1], _mm256_clmulepi64_epi128::<0x11>(x, y))]
        }
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [__m256i; L] {
        let (from, mut planes) = (&from[..4], [self.splat(0); L]);
        if L == 2 {
            // SAFETY: four elements of two limbs are two vectors, read without alignment.
            let vectors = unsafe { from.as_ptr().cast::<[__m256i; 2]>().read_unaligned() };
            (planes[0], planes[L - 1]) = self.split(vectors);
            return planes;
        }
        for i in 0..L {
            let words = [from[0].0[i], from[1].0[i], from[2].0[i], from[3].0[i]];
            // SAFETY: any four words are a valid vector.
            planes[i] = unsafe { std::mem::transmute::<[u64; 4], __m256i>(words) };
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [__m256i; L]) {
        let to = &mut to[..4];
        if L == 2 {
            let vectors = self.split([planes[0], planes[L - 1]]).into();
            // SAFETY: four elements of two limbs are two vectors, written without alignment.
            return unsafe { to.as_mut_ptr().cast::<[__m256i; 2]>().write_unaligned(vectors) };
        }
        for i in 0..L {
            // SAFETY: any vector is four valid words.
            let words = unsafe { std::mem::transmute::<__m256i, [u64; 4]>(planes[i]) };
            for lane in 0..4 {
                to[lane].0[i] = words[lane];
            }
        }
    }
}
