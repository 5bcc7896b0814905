//! The primitives on vectors of 32 bytes, in pairs of NEON registers.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::Neon;
use crate::kernels::tokens::register_methods;
use crate::kernels::vectors::Vectors;

type Bytes = [uint8x16_t; 2];
type Words = [uint32x4_t; 2];
type Sums = [uint64x2_t; 4];
type Longs = [uint64x2_t; 2];
type Reals = [float64x2_t; 2];

/// Evaluates the body for each register `$i` of a pair.
macro_rules! both {
    (|$i:ident| $body:expr) => {
        [
            {
                let $i = 0;
                $body
            },
            {
                let $i = 1;
                $body
            },
        ]
    };
}

/// Byte i of a word has bit i alone.
const OWN_BITS: u64 = 0x8040_2010_0804_0201;

impl Vectors for Neon {
    type Bytes = Bytes;
    type Words = Words;
    type Sums = Sums;
    type Longs = Longs;
    type Reals = Reals;

    register_methods! {
        fn bytes(x: [u8; 32]) -> Bytes { transmute::<[u8; 32], Bytes>(x) }
        fn to_bytes(x: Bytes) -> [u8; 32] { transmute::<Bytes, [u8; 32]>(x) }
        fn nibbles(x: Bytes) -> [Bytes; 2] {
            [both!(|i| vandq_u8(x[i], vdupq_n_u8(15))), both!(|i| vshrq_n_u8::<4>(x[i]))]
        }
        fn add_entries(sum: Bytes, table: [u8; 16], nibbles: Bytes) -> Bytes {
            let table = transmute::<[u8; 16], uint8x16_t>(table);
            both!(|i| veorq_u8(sum[i], vqtbl1q_u8(table, nibbles[i])))
        }
        fn spread_bits(bits: u32) -> Bytes {
            let own_bit = vreinterpretq_u8_u64(vdupq_n_u64(OWN_BITS));
            let bytes = bits.to_le_bytes();
            both!(|i| {
                let owners = vcombine_u8(vdup_n_u8(bytes[2 * i]), vdup_n_u8(bytes[2 * i + 1]));
                vminq_u8(vandq_u8(owners, own_bit), vdupq_n_u8(1))
            })
        }

        fn words(x: [u32; 8]) -> Words { transmute::<[u32; 8], Words>(x) }
        fn to_words(x: Words) -> [u32; 8] { transmute::<Words, [u32; 8]>(x) }
        fn repeat(word: u32) -> Words { [vdupq_n_u32(word); 2] }
        fn add(x: Words, y: Words) -> Words { both!(|i| vaddq_u32(x[i], y[i])) }
        fn sub(x: Words, y: Words) -> Words { both!(|i| vsubq_u32(x[i], y[i])) }
        fn min(x: Words, y: Words) -> Words { both!(|i| vminq_u32(x[i], y[i])) }
        fn mul_low(x: Words, y: Words) -> Words { both!(|i| vmulq_u32(x[i], y[i])) }

        fn no_sums() -> Sums { [vdupq_n_u64(0); 4] }
        fn add_products(sums: Sums, x: Words, y: Words) -> Sums {
            let low = both!(|i| vmlal_u32(sums[2 * i], vget_low_u32(x[i]), vget_low_u32(y[i])));
            let high = both!(|i| vmlal_high_u32(sums[2 * i + 1], x[i], y[i]));
            [low[0], high[0], low[1], high[1]]
        }
        fn halves(sums: Sums) -> [Words; 2] {
            let x = transmute::<Sums, [Words; 2]>(sums);
            [both!(|i| vuzp1q_u32(x[i][0], x[i][1])), both!(|i| vuzp2q_u32(x[i][0], x[i][1]))]
        }
        fn sums(x: [u64; 8]) -> Sums { transmute::<[u64; 8], Sums>(x) }
        fn widen(x: Words) -> [u64; 8] {
            let long = both!(|i| [vmovl_u32(vget_low_u32(x[i])), vmovl_high_u32(x[i])]);
            transmute::<[[uint64x2_t; 2]; 2], [u64; 8]>(long)
        }

        fn longs(x: [u64; 4]) -> Longs { transmute::<[u64; 4], Longs>(x) }
        fn to_longs(x: Longs) -> [u64; 4] { transmute::<Longs, [u64; 4]>(x) }
        fn xor(x: Longs, y: Longs) -> Longs { both!(|i| veorq_u64(x[i], y[i])) }
        fn without(x: Longs, y: Longs) -> Longs { both!(|i| vbicq_u64(x[i], y[i])) }
        fn double(x: Longs) -> Longs { both!(|i| vaddq_u64(x[i], x[i])) }
        fn select(test: Longs, x: Longs, y: Longs) -> Longs {
            both!(|i| vbslq_u64(vcltzq_s64(vreinterpretq_s64_u64(test[i])), x[i], y[i]))
        }

        fn reals(x: [f64; 4]) -> Reals { transmute::<[f64; 4], Reals>(x) }
        fn to_reals(x: Reals) -> [f64; 4] { transmute::<Reals, [f64; 4]>(x) }
        fn add_reals(sum: Reals, factor: f64, x: Reals) -> Reals {
            both!(|i| vfmaq_n_f64(sum[i], x[i], factor))
        }
    }

    #[inline(always)]
    fn gather_bits(self, x: Bytes) -> u32 {
        self.gather(x, 1)
    }

    #[inline(always)]
    fn gather_second_bits(self, x: Bytes) -> u32 {
        self.gather(x, 2)
    }

    #[inline(always)]
    fn mul_high(self, x: Words, y: Words) -> Words {
        self.halves(self.add_products(self.no_sums(), x, y))[1]
    }

    #[inline(always)]
    fn add_multiples(self, sums: Sums, factor: u32, x: Sums) -> Sums {
        self.add_products(sums, self.halves(x)[0], self.repeat(factor))
    }

    #[inline(always)]
    fn transpose_halves(self, [a, b, c, d]: [Words; 4]) -> [Words; 4] {
        let [low, high] = both!(|i| self.transpose_four([a[i], b[i], c[i], d[i]]));
        std::array::from_fn(|i| [low[i], high[i]])
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d, e, f, g, h]: [Words; 8]) -> [Words; 8] {
        let (top, bottom) =
            (self.transpose_halves([a, b, c, d]), self.transpose_halves([e, f, g, h]));
        std::array::from_fn(|i| [top[i % 4][i / 4], bottom[i % 4][i / 4]])
    }
}

impl Neon {
    register_methods! {
        // Bit i tells whether byte i meets the mask.
        fn gather(x: Bytes, mask: u8) -> u32 {
            let own_bit = vreinterpretq_u8_u64(vdupq_n_u64(OWN_BITS));
            let bits = both!(|i| vandq_u8(vtstq_u8(x[i], vdupq_n_u8(mask)), own_bit));
            let twos = vpaddq_u8(bits[0], bits[1]);
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
        }
        fn transpose_four(x: [uint32x4_t; 4]) -> [uint32x4_t; 4] {
            let low = both!(|i| vzip1q_u32(x[i], x[i + 2]));
            let high = both!(|i| vzip2q_u32(x[i], x[i + 2]));
            let columns = [low, high].map(|[x, y]| [vzip1q_u32(x, y), vzip2q_u32(x, y)]);
            [columns[0][0], columns[0][1], columns[1][0], columns[1][1]]
        }
    }

    #[inline(always)]
    pub(crate) fn add_pairs(self, sums: &mut [u16; 16], factors: [u8; 2], row: &[[u8; 2]; 16]) {
        // SAFETY: `self` proves NEON, and each array is the 32 bytes that are read or written.
        unsafe {
            let uint8x16x2_t(even, odd) = vld2q_u8(row.as_ptr().cast());
            let mut total = transmute::<[u16; 16], [uint16x8_t; 2]>(*sums);
            for (digits, factor) in [(even, vdupq_n_u8(factors[0])), (odd, vdupq_n_u8(factors[1]))]
            {
                total[0] = vmlal_u8(total[0], vget_low_u8(digits), vget_low_u8(factor));
                total[1] = vmlal_high_u8(total[1], digits, factor);
            }
            *sums = transmute::<[uint16x8_t; 2], [u16; 16]>(total);
        }
    }

    #[inline(always)]
    pub(crate) fn add_words(self, sums: &mut [u64; 4], factor: u32, row: &[u64; 4]) {
        // SAFETY: `self` proves NEON, and any bits are valid in these types of 32 bytes.
        unsafe {
            let [first, second] = transmute::<[u64; 4], Words>(*row);
            let digits = vuzp1q_u32(first, second);
            let [low, high] = transmute::<[u64; 4], [uint64x2_t; 2]>(*sums);
            let low = vmlal_n_u32(low, vget_low_u32(digits), factor);
            *sums = transmute::<[uint64x2_t; 2], [u64; 4]>([
                low,
                vmlal_high_n_u32(high, digits, factor),
            ]);
        }
    }
}
