//! Vectors of 32 bytes: the primitives that the matrix kernels and the transforms are written on.
//!
//! An instruction set implements [`Vectors`], and `Kernels::vectors` returns it.

use std::array::from_fn;

use super::lanes::Portable;

/// An instruction set. A value of the type proves that the CPU has it. All arithmetic wraps.
pub(crate) trait Vectors: Copy {
    /// 32 bytes.
    type Bytes: Copy;
    /// Eight words of 32 bits.
    type Words: Copy;
    /// Eight words of 64 bits.
    type Sums: Copy;
    /// Four words of 64 bits.
    type Longs: Copy;
    /// Four floating-point numbers.
    type Reals: Copy;

    fn bytes(self, x: [u8; 32]) -> Self::Bytes;
    fn to_bytes(self, x: Self::Bytes) -> [u8; 32];
    /// The low and the high nibble of each byte.
    fn nibbles(self, x: Self::Bytes) -> [Self::Bytes; 2];
    /// sum xor the table's entry for each nibble.
    fn add_entries(self, sum: Self::Bytes, table: [u8; 16], nibbles: Self::Bytes) -> Self::Bytes;
    /// Bit i is the lowest bit of byte i.
    fn gather_bits(self, x: Self::Bytes) -> u32;
    /// Bit i is the second bit of byte i.
    fn gather_second_bits(self, x: Self::Bytes) -> u32;
    /// Byte i is bit i.
    fn spread_bits(self, bits: u32) -> Self::Bytes;

    fn words(self, x: [u32; 8]) -> Self::Words;
    fn to_words(self, x: Self::Words) -> [u32; 8];
    fn repeat(self, word: u32) -> Self::Words;
    fn add(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn sub(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn min(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// The low word of each product.
    fn mul_low(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// The high word of each product.
    fn mul_high(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn transpose(self, rows: [Self::Words; 8]) -> [Self::Words; 8];
    /// Transposes the 4 × 4 matrix in the low halves, and the one in the high halves.
    fn transpose_halves(self, rows: [Self::Words; 4]) -> [Self::Words; 4];

    fn no_sums(self) -> Self::Sums;
    /// sums + x·y.
    fn add_products(self, sums: Self::Sums, x: Self::Words, y: Self::Words) -> Self::Sums;
    /// The low and the high word of each sum.
    fn halves(self, sums: Self::Sums) -> [Self::Words; 2];
    /// Long words, in any fixed order.
    fn sums(self, x: [u64; 8]) -> Self::Sums;
    /// Each word as a long one, in the order that undoes [`Vectors::sums`].
    fn widen(self, x: Self::Words) -> [u64; 8];
    /// sums + factor·x, where x is below 2^32.
    fn add_multiples(self, sums: Self::Sums, factor: u32, x: Self::Sums) -> Self::Sums;

    fn longs(self, x: [u64; 4]) -> Self::Longs;
    fn to_longs(self, x: Self::Longs) -> [u64; 4];
    fn xor(self, x: Self::Longs, y: Self::Longs) -> Self::Longs;
    /// The bits of x that y lacks.
    fn without(self, x: Self::Longs, y: Self::Longs) -> Self::Longs;
    fn double(self, x: Self::Longs) -> Self::Longs;
    /// The word of x where that of `test` has its top bit, and else that of y.
    fn select(self, test: Self::Longs, x: Self::Longs, y: Self::Longs) -> Self::Longs;

    fn reals(self, x: [f64; 4]) -> Self::Reals;
    fn to_reals(self, x: Self::Reals) -> [f64; 4];
    /// sum + factor·x, for integers so small that nothing is rounded.
    fn add_reals(self, sum: Self::Reals, factor: f64, x: Self::Reals) -> Self::Reals;
}

/// Evaluates the body with `$v` bound to the [`Vectors`] of the kernels. All that it calls on
/// vectors must be `#[inline(always)]`, to be compiled with their instructions.
macro_rules! with_vectors {
    ($kernels:expr, |$v:ident| $body:expr) => {
        match $kernels {
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            kernels if let Some($v) = kernels.vectors() => $v.run(
                #[inline(always)]
                || $body,
            ),
            _ => {
                let $v = $crate::kernels::lanes::Portable;
                $body
            }
        }
    };
}
pub(super) use with_vectors;

/// Defines methods that treat each pair of words alike.
macro_rules! word_by_word {
    ($($name:ident: $operation:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, x: [u32; 8], y: [u32; 8]) -> [u32; 8] {
            from_fn(|i| $operation(x[i], y[i]))
        }
    )*};
}

impl Vectors for Portable {
    type Bytes = [u8; 32];
    type Words = [u32; 8];
    type Sums = [u64; 8];
    type Longs = [u64; 4];
    type Reals = [f64; 4];

    fn bytes(self, x: [u8; 32]) -> [u8; 32] {
        x
    }

    fn to_bytes(self, x: [u8; 32]) -> [u8; 32] {
        x
    }

    fn nibbles(self, x: [u8; 32]) -> [[u8; 32]; 2] {
        [x.map(|byte| byte & 15), x.map(|byte| byte >> 4)]
    }

    fn add_entries(self, sum: [u8; 32], table: [u8; 16], nibbles: [u8; 32]) -> [u8; 32] {
        from_fn(|i| sum[i] ^ table[usize::from(nibbles[i] & 15)])
    }

    /// One product moves the lowest bits of eight bytes to the top byte.
    fn gather_bits(self, x: [u8; 32]) -> u32 {
        let eight = |i| u64::from_le_bytes(x.as_chunks().0[i]) & 0x0101_0101_0101_0101;
        u32::from_le_bytes(from_fn(|i| (eight(i).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8))
    }

    fn gather_second_bits(self, x: [u8; 32]) -> u32 {
        self.gather_bits(x.map(|byte| byte >> 1))
    }

    fn spread_bits(self, bits: u32) -> [u8; 32] {
        from_fn(|i| u8::from(bits.to_le_bytes()[i / 8] & 1 << (i % 8) != 0))
    }

    fn words(self, x: [u32; 8]) -> [u32; 8] {
        x
    }

    fn to_words(self, x: [u32; 8]) -> [u32; 8] {
        x
    }

    fn repeat(self, word: u32) -> [u32; 8] {
        [word; 8]
    }

    word_by_word! {
        add: u32::wrapping_add;
        sub: u32::wrapping_sub;
        min: u32::min;
        mul_low: u32::wrapping_mul;
        mul_high: |x: u32, y| x.carrying_mul(y, 0).1;
    }

    fn transpose(self, rows: [[u32; 8]; 8]) -> [[u32; 8]; 8] {
        from_fn(|i| from_fn(|j| rows[j][i]))
    }

    fn transpose_halves(self, rows: [[u32; 8]; 4]) -> [[u32; 8]; 4] {
        from_fn(|i| from_fn(|j| rows[j % 4][j / 4 * 4 + i]))
    }

    fn no_sums(self) -> [u64; 8] {
        [0; 8]
    }

    #[inline(always)]
    fn add_products(self, sums: [u64; 8], x: [u32; 8], y: [u32; 8]) -> [u64; 8] {
        from_fn(|i| sums[i].wrapping_add(u64::from(x[i]) * u64::from(y[i])))
    }

    fn halves(self, sums: [u64; 8]) -> [[u32; 8]; 2] {
        [sums.map(|sum| sum as u32), sums.map(|sum| (sum >> 32) as u32)]
    }

    fn sums(self, x: [u64; 8]) -> [u64; 8] {
        x
    }

    fn widen(self, x: [u32; 8]) -> [u64; 8] {
        x.map(u64::from)
    }

    #[inline(always)]
    fn add_multiples(self, sums: [u64; 8], factor: u32, x: [u64; 8]) -> [u64; 8] {
        self.add_products(sums, [factor; 8], x.map(|x| x as u32))
    }

    fn longs(self, x: [u64; 4]) -> [u64; 4] {
        x
    }

    fn to_longs(self, x: [u64; 4]) -> [u64; 4] {
        x
    }

    fn xor(self, x: [u64; 4], y: [u64; 4]) -> [u64; 4] {
        from_fn(|i| x[i] ^ y[i])
    }

    fn without(self, x: [u64; 4], y: [u64; 4]) -> [u64; 4] {
        from_fn(|i| x[i] & !y[i])
    }

    fn double(self, x: [u64; 4]) -> [u64; 4] {
        x.map(|x| x << 1)
    }

    fn select(self, test: [u64; 4], x: [u64; 4], y: [u64; 4]) -> [u64; 4] {
        from_fn(|i| y[i] ^ (x[i] ^ y[i]) & (test[i] >> 63).wrapping_neg())
    }

    fn reals(self, x: [f64; 4]) -> [f64; 4] {
        x
    }

    fn to_reals(self, x: [f64; 4]) -> [f64; 4] {
        x
    }

    #[inline(always)]
    fn add_reals(self, sum: [f64; 4], factor: f64, x: [f64; 4]) -> [f64; 4] {
        from_fn(|i| sum[i] + factor * x[i])
    }
}
