//! 256-bit VPCLMULQDQ: four words at a time.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;

use super::Vpclmul;
use super::avx2::OneWord;
use crate::kernels::lanes::{Lanes, Limbs};
use crate::kernels::tokens::register_methods;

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
        let (halves, mut vectors) = (from[..4].as_ptr().cast::<__m128i>(), [self.splat(0); L]);
        for i in 0..L {
            let [low, high] = Self::places::<L>(i);
            // SAFETY: `self` proves AVX2, and four elements are 2L halves. None needs alignment.
            vectors[i] = unsafe {
                if high == low + 1 {
                    _mm256_loadu_si256(halves.add(low).cast())
                } else {
                    _mm256_loadu2_m128i(halves.add(high), halves.add(low))
                }
            };
        }
        let mut planes = vectors;
        for i in 0..L {
            let second = L + i;
            planes[i] = self.pair(vectors[i / 2], i % 2, vectors[second / 2], second % 2);
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [__m256i; L]) {
        let halves = to[..4].as_mut_ptr().cast::<__m128i>();
        for i in 0..L {
            let ([low, high], first, second) = (Self::places::<L>(i), 2 * i, 2 * i + 1);
            let vector = self.pair(planes[first % L], first / L, planes[second % L], second / L);
            // SAFETY: `self` proves AVX2, and four elements are 2L halves. None needs alignment.
            unsafe {
                if high == low + 1 {
                    _mm256_storeu_si256(halves.add(low).cast(), vector);
                } else {
                    _mm256_storeu2_m128i(halves.add(high), halves.add(low), vector);
                }
            }
        }
    }
}

/// Shuffles within the halves of a vector are the cheap ones. So the low halves of L vectors hold
/// two whole elements, and the high halves hold the other two.
impl Vpclmul {
    /// Where the halves of vector i lie among the 2L halves of four elements.
    #[inline(always)]
    fn places<const L: usize>(i: usize) -> [usize; 2] {
        if L == 2 { [2 * i, 2 * i + 1] } else { [i, L + i] }
    }

    register_methods! {
        // In each half, word i of x and word j of y.
        fn pair(x: __m256i, i: usize, y: __m256i, j: usize) -> __m256i {
            match (i, j) {
                (0, 0) => _mm256_unpacklo_epi64(x, y),
                (0, _) => _mm256_blend_epi32::<0b1100_1100>(x, y),
                (_, 0) => _mm256_alignr_epi8::<8>(y, x),
                _ => _mm256_unpackhi_epi64(x, y),
            }
        }
    }
}
