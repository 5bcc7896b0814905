//! AVX2 with 128-bit PCLMULQDQ: one or two words at a time, and byte shuffles.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;

use super::{Avx2, register_methods};
use crate::backends::Term;
use crate::kernels::lanes::{Lanes, Limbs};
use crate::kernels::{Byte, ByteMap};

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

    /// sum += Σ maps\[index\](row), but for a slice shorter than a vector. Returns how many
    /// bytes are done.
    pub(crate) fn add_images(
        self,
        maps: &[ByteMap],
        sum: &mut [Byte],
        terms: &[Term<'_, Byte>],
    ) -> usize {
        let length = sum.len();
        if length < 32 {
            return 0;
        }
        self.run(
            #[inline(always)]
            || {
                let mut at = 0;
                while at + 128 <= length {
                    self.add_vectors::<4>(maps, sum, terms, at);
                    at += 128;
                }
                while at + 32 <= length {
                    self.add_vectors::<1>(maps, sum, terms, at);
                    at += 32;
                }
                if at < length {
                    // The last vector overlaps bytes that are done, so those are put back.
                    let mut done = [Byte(0); 32];
                    done.copy_from_slice(&sum[length - 32..]);
                    self.add_vectors::<1>(maps, sum, terms, length - 32);
                    sum[length - 32..at].copy_from_slice(&done[..at + 32 - length]);
                }
            },
        );
        length
    }

    #[inline(always)]
    fn add_vectors<const N: usize>(
        self,
        maps: &[ByteMap],
        sum: &mut [Byte],
        terms: &[Term<'_, Byte>],
        at: usize,
    ) {
        let sum = sum[at..at + 32 * N].as_mut_ptr().cast::<[__m256i; N]>();
        // SAFETY: `self` proves AVX2. Each pointer comes from a slice or an array of exactly the
        // size that is read or written, and no access needs alignment.
        unsafe {
            let (mut vectors, nibble) = (sum.read_unaligned(), _mm256_set1_epi8(15));
            for (index, row) in terms {
                let [low, high] = &maps[usize::from(index.0)].nibbles;
                let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(low.as_ptr().cast()));
                let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(high.as_ptr().cast()));
                let row = row[at..at + 32 * N].as_ptr().cast::<[__m256i; N]>().read_unaligned();
                for i in 0..N {
                    let upper = _mm256_and_si256(_mm256_srli_epi16::<4>(row[i]), nibble);
                    let lower = _mm256_shuffle_epi8(low, _mm256_and_si256(row[i], nibble));
                    let image = _mm256_xor_si256(lower, _mm256_shuffle_epi8(high, upper));
                    vectors[i] = _mm256_xor_si256(vectors[i], image);
                }
            }
            sum.write_unaligned(vectors);
        }
    }
}
