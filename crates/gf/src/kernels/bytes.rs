//! Slices over GF(2^m) for m ≤ 8. Multiplying by a constant is a linear map of bytes.

use super::{Kernels, Level, Term, bit_matrix};

/// An element of a binary field of at most 256 elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Byte(pub(crate) u8);

/// A map of bytes that is linear over GF(2).
#[derive(Clone, Copy)]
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
        Level::Avx2(cpu) => cpu.add_images(maps, sum, terms),
        #[cfg(target_arch = "x86_64")]
        Level::Vpclmul(cpu) => cpu.avx2().add_images(maps, sum, terms),
        #[cfg(target_arch = "x86_64")]
        Level::Avx512(cpu) => cpu.add_images(maps, sum, terms),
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
