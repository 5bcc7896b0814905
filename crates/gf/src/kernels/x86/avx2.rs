//! AVX2 with 128-bit PCLMULQDQ: one or two words at a time, and byte shuffles.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;

use super::{Avx2, register_methods};
use crate::kernels::Term;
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

    /// sum += Σ maps\[index\](row).
    pub(crate) fn add_images(self, maps: &[ByteMap], sum: &mut [Byte], terms: &[Term<'_, Byte>]) {
        self.run(
            #[inline(always)]
            || {
                let (mut at, length) = (0, sum.len());
                while at + 128 <= length {
                    self.add_vectors::<4>(maps, sum, terms, at);
                    at += 128;
                }
                while at + 32 <= length {
                    self.add_vectors::<1>(maps, sum, terms, at);
                    at += 32;
                }
                match length - at {
                    0 => {}
                    1..=2 => self.add_tail::<1>(maps, sum, terms, at),
                    3..=4 => self.add_tail::<2>(maps, sum, terms, at),
                    5..=8 => self.add_tail::<4>(maps, sum, terms, at),
                    9..=16 => self.add_tail::<8>(maps, sum, terms, at),
                    _ => self.add_tail::<16>(maps, sum, terms, at),
                }
            },
        );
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
        // SAFETY: each pointer comes from a slice of exactly the size that is read or written, and
        // no access needs alignment.
        unsafe {
            let mut vectors = sum.read_unaligned();
            for (index, row) in terms {
                let row = row[at..at + 32 * N].as_ptr().cast::<[__m256i; N]>().read_unaligned();
                for i in 0..N {
                    vectors[i] = self.add_image(vectors[i], &maps[usize::from(index.0)], row[i]);
                }
            }
            sum.write_unaligned(vectors);
        }
    }

    /// The W to 2·W bytes from `at` on, as their first W and their last W in the two halves of a
    /// vector. Where those overlap, both halves work out the same bytes.
    #[inline(always)]
    fn add_tail<const W: usize>(
        self,
        maps: &[ByteMap],
        sum: &mut [Byte],
        terms: &[Term<'_, Byte>],
        at: usize,
    ) {
        let starts = [at, sum.len() - W];
        let mut vector = load_halves::<W>(sum, starts);
        for (index, row) in terms {
            let row = load_halves::<W>(row, starts);
            vector = self.add_image(vector, &maps[usize::from(index.0)], row);
        }
        // SAFETY: both types are 32 bytes, and any bits are valid in them.
        let halves: [[Byte; 16]; 2] = unsafe { std::mem::transmute(vector) };
        for i in 0..2 {
            sum[starts[i]..][..W].copy_from_slice(&halves[i][..W]);
        }
    }

    /// sum + map(x), byte by byte.
    #[inline(always)]
    fn add_image(self, sum: __m256i, map: &ByteMap, x: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and each table is the 16 bytes that are read, unaligned.
        unsafe {
            let ([low, high], nibble) = (&map.nibbles, _mm256_set1_epi8(15));
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(low.as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(high.as_ptr().cast()));
            let upper = _mm256_and_si256(_mm256_srli_epi16::<4>(x), nibble);
            let lower = _mm256_shuffle_epi8(low, _mm256_and_si256(x, nibble));
            _mm256_xor_si256(sum, _mm256_xor_si256(lower, _mm256_shuffle_epi8(high, upper)))
        }
    }
}

/// A vector whose halves begin with the W bytes at each start.
#[inline(always)]
fn load_halves<const W: usize>(x: &[Byte], starts: [usize; 2]) -> __m256i {
    let mut halves = [[Byte(0); 16]; 2];
    for i in 0..2 {
        halves[i][..W].copy_from_slice(&x[starts[i]..][..W]);
    }
    // SAFETY: both types are 32 bytes, and any bits are valid in them.
    unsafe { std::mem::transmute(halves) }
}
