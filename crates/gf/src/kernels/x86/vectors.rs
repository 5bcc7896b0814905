//! The primitives on vectors of 32 bytes, in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Avx2;
use crate::kernels::tokens::register_methods;
use crate::kernels::vectors::Vectors;

type V = __m256i;

impl Vectors for Avx2 {
    type Bytes = V;
    type Words = V;
    /// Those of the even words, and those of the odd ones.
    type Sums = [V; 2];
    type Longs = V;
    type Reals = __m256d;

    register_methods! {
        fn bytes(x: [u8; 32]) -> V { transmute::<[u8; 32], V>(x) }
        fn to_bytes(x: V) -> [u8; 32] { transmute::<V, [u8; 32]>(x) }
        fn nibbles(x: V) -> [V; 2] {
            let mask = _mm256_set1_epi8(15);
            [_mm256_and_si256(x, mask), _mm256_and_si256(_mm256_srli_epi16::<4>(x), mask)]
        }
        fn add_entries(sum: V, table: [u8; 16], nibbles: V) -> V {
            let table = _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(table));
            _mm256_xor_si256(sum, _mm256_shuffle_epi8(table, nibbles))
        }
        fn gather_bits(x: V) -> u32 { _mm256_movemask_epi8(_mm256_slli_epi16::<7>(x)) as u32 }
        fn gather_second_bits(x: V) -> u32 {
            _mm256_movemask_epi8(_mm256_slli_epi16::<6>(x)) as u32
        }
        fn spread_bits(bits: u32) -> V {
            const ONES: i64 = 0x0101_0101_0101_0101;
            let owners = _mm256_setr_epi64x(0, ONES, 2 * ONES, 3 * ONES);
            let bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(bits as i32), owners);
            let own_bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            _mm256_min_epu8(_mm256_and_si256(bytes, own_bit), _mm256_set1_epi8(1))
        }

        fn words(x: [u32; 8]) -> V { transmute::<[u32; 8], V>(x) }
        fn to_words(x: V) -> [u32; 8] { transmute::<V, [u32; 8]>(x) }
        fn repeat(word: u32) -> V { _mm256_set1_epi32(word as i32) }
        fn add(x: V, y: V) -> V { _mm256_add_epi32(x, y) }
        fn sub(x: V, y: V) -> V { _mm256_sub_epi32(x, y) }
        fn min(x: V, y: V) -> V { _mm256_min_epu32(x, y) }
        fn mul_low(x: V, y: V) -> V { _mm256_mullo_epi32(x, y) }
        fn transpose_halves(rows: [V; 4]) -> [V; 4] {
            let [a, b, c, d] = rows;
            let (ab, cd) = (_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d));
            let (first, second) = (_mm256_unpacklo_epi64(ab, cd), _mm256_unpackhi_epi64(ab, cd));
            let (ab, cd) = (_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d));
            [first, second, _mm256_unpacklo_epi64(ab, cd), _mm256_unpackhi_epi64(ab, cd)]
        }

        fn no_sums() -> [V; 2] { [_mm256_setzero_si256(); 2] }
        fn add_products(sums: [V; 2], x: V, y: V) -> [V; 2] {
            let odd = _mm256_mul_epu32(_mm256_shuffle_epi32::<0xf5>(x), _mm256_shuffle_epi32::<0xf5>(y));
            [_mm256_add_epi64(sums[0], _mm256_mul_epu32(x, y)), _mm256_add_epi64(sums[1], odd)]
        }
        fn halves(sums: [V; 2]) -> [V; 2] {
            let low = _mm256_blend_epi32::<0xaa>(sums[0], _mm256_shuffle_epi32::<0xa0>(sums[1]));
            [low, _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(sums[0]), sums[1])]
        }
        fn sums(x: [u64; 8]) -> [V; 2] { transmute::<[u64; 8], [V; 2]>(x) }
        fn widen(x: V) -> [u64; 8] {
            let even = _mm256_blend_epi32::<0xaa>(x, _mm256_setzero_si256());
            transmute::<[V; 2], [u64; 8]>([even, _mm256_srli_epi64::<32>(x)])
        }
        fn add_multiples(sums: [V; 2], factor: u32, x: [V; 2]) -> [V; 2] {
            let factor = _mm256_set1_epi32(factor as i32);
            let first = _mm256_add_epi64(sums[0], _mm256_mul_epu32(factor, x[0]));
            [first, _mm256_add_epi64(sums[1], _mm256_mul_epu32(factor, x[1]))]
        }

        fn longs(x: [u64; 4]) -> V { transmute::<[u64; 4], V>(x) }
        fn to_longs(x: V) -> [u64; 4] { transmute::<V, [u64; 4]>(x) }
        fn xor(x: V, y: V) -> V { _mm256_xor_si256(x, y) }
        fn without(x: V, y: V) -> V { _mm256_andnot_si256(y, x) }
        fn double(x: V) -> V { _mm256_add_epi64(x, x) }
        fn select(test: V, x: V, y: V) -> V {
            let [test, x, y] = transmute::<[V; 3], [__m256d; 3]>([test, x, y]);
            _mm256_castpd_si256(_mm256_blendv_pd(y, x, test))
        }

        fn reals(x: [f64; 4]) -> __m256d { transmute::<[f64; 4], __m256d>(x) }
        fn to_reals(x: __m256d) -> [f64; 4] { transmute::<__m256d, [f64; 4]>(x) }
        fn add_reals(sum: __m256d, factor: f64, x: __m256d) -> __m256d {
            _mm256_fmadd_pd(_mm256_set1_pd(factor), x, sum)
        }
    }

    #[inline(always)]
    fn mul_high(self, x: V, y: V) -> V {
        self.halves(self.add_products(self.no_sums(), x, y))[1]
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d, e, f, g, h]: [V; 8]) -> [V; 8] {
        let (top, bottom) =
            (self.transpose_halves([a, b, c, d]), self.transpose_halves([e, f, g, h]));
        let mut columns = [a; 8];
        for i in 0..4 {
            [columns[i], columns[i + 4]] = self.exchange_halves(top[i], bottom[i]);
        }
        columns
    }
}

impl Avx2 {
    register_methods! {
        fn exchange_halves(x: V, y: V) -> [V; 2] {
            [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)]
        }
    }
}
