//! Slices over GF(2^m) for m ≤ 8. Multiplying by a constant is a linear map of bytes.
#![allow(clippy::needless_range_loop)]

use super::vectors::{Vectors, with_vectors};
use super::{Kernels, Level, Term, bit_matrix};

/// An element of a binary field of at most 256 elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Byte(pub(crate) u8);

/// A map of bytes that is linear over GF(2).
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteMap {
    /// The images of the low nibbles, and of the high ones.
    pub(super) nibbles: [[u8; 16]; 2],
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) block: u64,
}

impl ByteMap {
    /// The map that sends bit i to `image(i)`.
    pub(crate) fn new(image: impl Fn(usize) -> u8) -> Self {
        let images: [u8; 8] = std::array::from_fn(image);
        let sum = |byte: usize| (0..8).filter(|i| byte >> i & 1 == 1).fold(0, |s, i| s ^ images[i]);
        let nibbles = [std::array::from_fn(sum), std::array::from_fn(|high| sum(high << 4))];
        Self { nibbles, block: bit_matrix::block(|i| images[i]) }
    }

    #[inline(always)]
    pub(crate) fn apply(&self, x: Byte) -> Byte {
        Byte(self.nibbles[0][usize::from(x.0 & 15)] ^ self.nibbles[1][usize::from(x.0 >> 4)])
    }
}

/// sum += Σ maps\[index\](row) over the terms.
pub(crate) fn add_images(
    kernels: Kernels,
    maps: &[ByteMap],
    sum: &mut [Byte],
    terms: &[Term<'_, Byte>],
) {
    match kernels.0 {
        Level::Portable => {
            for (index, row) in terms {
                let map = &maps[usize::from(index.0)];
                sum.iter_mut().zip(*row).for_each(|(sum, &x)| sum.0 ^= map.apply(x).0);
            }
        }
        #[cfg(target_arch = "x86_64")]
        Level::Avx512(cpu) => cpu.add_images(maps, sum, terms),
        #[allow(unreachable_patterns)]
        _ => with_vectors!(kernels, |v| Images { v, maps, terms }.add_to(sum)),
    }
}

/// [`add_images`] on vectors, by looking up nibbles.
struct Images<'a, V> {
    v: V,
    maps: &'a [ByteMap],
    terms: &'a [Term<'a, Byte>],
}

impl<V: Vectors> Images<'_, V> {
    #[inline(always)]
    fn add_to(&self, sum: &mut [Byte]) {
        let (mut at, length) = (0, sum.len());
        while at + 128 <= length {
            self.add_vectors::<4>(sum, at);
            at += 128;
        }
        while at + 32 <= length {
            self.add_vectors::<1>(sum, at);
            at += 32;
        }
        match length - at {
            0 => {}
            1..=2 => self.add_tail::<1>(sum, at),
            3..=4 => self.add_tail::<2>(sum, at),
            5..=8 => self.add_tail::<4>(sum, at),
            9..=16 => self.add_tail::<8>(sum, at),
            _ => self.add_tail::<16>(sum, at),
        }
    }

    #[inline(always)]
    fn add_vectors<const N: usize>(&self, sum: &mut [Byte], at: usize) {
        let (sum, mut vectors) = (&mut sum[at..at + 32 * N], [self.v.bytes([0; 32]); N]);
        for i in 0..N {
            vectors[i] = self.load(&sum[32 * i..]);
        }
        for (index, row) in self.terms {
            let row = &row[at..at + 32 * N];
            for i in 0..N {
                vectors[i] = self.add_image(vectors[i], *index, self.load(&row[32 * i..]));
            }
        }
        for i in 0..N {
            self.store(&mut sum[32 * i..], vectors[i]);
        }
    }

    /// The W to 2·W bytes from `at` on, as their first W and their last W in the two halves of a
    /// vector. Where those overlap, both halves work out the same bytes.
    #[inline(always)]
    fn add_tail<const W: usize>(&self, sum: &mut [Byte], at: usize) {
        let starts = [at, sum.len() - W];
        let mut vector = self.load_halves::<W>(sum, starts);
        for (index, row) in self.terms {
            vector = self.add_image(vector, *index, self.load_halves::<W>(row, starts));
        }
        let mut bytes = [Byte(0); 32];
        self.store(&mut bytes, vector);
        for i in 0..2 {
            sum[starts[i]..][..W].copy_from_slice(&bytes[16 * i..][..W]);
        }
    }

    /// sum + maps\[index\](x), byte by byte.
    #[inline(always)]
    fn add_image(&self, sum: V::Bytes, index: Byte, x: V::Bytes) -> V::Bytes {
        let (tables, nibbles) = (&self.maps[usize::from(index.0)].nibbles, self.v.nibbles(x));
        self.v.add_entries(self.v.add_entries(sum, tables[0], nibbles[0]), tables[1], nibbles[1])
    }

    /// The loop becomes one load, where `map` would stay a call.
    #[inline(always)]
    fn load(&self, x: &[Byte]) -> V::Bytes {
        let (x, mut bytes) = (&x[..32], [0; 32]);
        for i in 0..32 {
            bytes[i] = x[i].0;
        }
        self.v.bytes(bytes)
    }

    #[inline(always)]
    fn store(&self, to: &mut [Byte], vector: V::Bytes) {
        let (to, bytes) = (&mut to[..32], self.v.to_bytes(vector));
        for i in 0..32 {
            to[i].0 = bytes[i];
        }
    }

    /// A vector whose halves begin with the W bytes at each start.
    #[inline(always)]
    fn load_halves<const W: usize>(&self, x: &[Byte], starts: [usize; 2]) -> V::Bytes {
        let mut halves = [Byte(0); 32];
        for i in 0..2 {
            halves[16 * i..][..W].copy_from_slice(&x[starts[i]..][..W]);
        }
        self.load(&halves)
    }
}

/// Σ x·y, as Σ_i a^i · (the sum of the y whose x has bit i).
pub(crate) fn dot(kernels: Kernels, products: &[ByteMap; 256], x: &[Byte], y: &[Byte]) -> Byte {
    const WIDTH: usize = 32;
    let mul = |x: Byte, y: Byte| products[usize::from(x.0)].apply(y).0;
    let ((x_blocks, x_tail), (y_blocks, y_tail)) = (x.as_chunks::<WIDTH>(), y.as_chunks::<WIDTH>());
    let tail = x_tail.iter().zip(y_tail).fold(0, |sum, (&x, &y)| sum ^ mul(x, y));
    if x_blocks.is_empty() {
        return Byte(tail);
    }
    let by_bit = kernels.vectorize(
        #[inline(always)]
        || {
            let mut by_bit = [0u8; 8];
            for (x, y) in x_blocks.as_flattened().iter().zip(y_blocks.as_flattened()) {
                for (bit, sum) in by_bit.iter_mut().enumerate() {
                    *sum ^= if x.0 >> bit & 1 == 1 { y.0 } else { 0 };
                }
            }
            by_bit
        },
    );
    Byte((0..8).fold(tail, |sum, bit| sum ^ mul(Byte(1 << bit), Byte(by_bit[bit]))))
}
