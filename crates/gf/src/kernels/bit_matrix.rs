//! Linear maps over GF(2) on elements of L limbs: the powers of Frobenius.

use super::Kernels;
use super::lanes::Limbs;

pub(crate) enum BitMatrix<const L: usize> {
    /// For each nibble of the input, the images of its 16 values.
    Nibbles(Vec<[Limbs<L>; 16]>),
    /// For each byte of the input, the 8 × 8 blocks that lead to each byte of the output.
    #[cfg(target_arch = "x86_64")]
    Blocks(super::x86::Avx512, Vec<[[u64; 8]; L]>),
}

/// The 8 × 8 block that sends bit i to `image(i)`, laid out for GFNI.
pub(super) fn block(image: impl Fn(usize) -> u8) -> u64 {
    let mut bits = u64::from_le_bytes(std::array::from_fn(image));
    // Transpose, by swapping ever larger corners.
    for (shift, mask) in [(7, 0x00aa_00aa_00aa_00aa), (14, 0xcccc_0000_cccc), (28, 0xf0f0_f0f0)] {
        let moved = (bits ^ bits >> shift) & mask;
        bits ^= moved ^ moved << shift;
    }
    bits.swap_bytes()
}

impl<const L: usize> BitMatrix<L> {
    /// The map that sends bit i to `images[i]`.
    pub(crate) fn new(kernels: Kernels, images: &[Limbs<L>]) -> Self {
        match kernels.0 {
            #[cfg(target_arch = "x86_64")]
            super::Level::Avx512(cpu) => {
                let blocks = |images: &[Limbs<L>]| {
                    std::array::from_fn(|limb| {
                        std::array::from_fn(|byte| {
                            block(|i| images.get(i).map_or(0, |x| x.0[limb].to_le_bytes()[byte]))
                        })
                    })
                };
                Self::Blocks(cpu, images.chunks(8).map(blocks).collect())
            }
            _ => {
                let sums = |images: &[Limbs<L>]| {
                    let mut sums = [Limbs::default(); 16];
                    for value in 1..16usize {
                        let lowest = images.get(value.trailing_zeros() as usize);
                        sums[value] = sums[value & (value - 1)].xor(*lowest.unwrap_or(&sums[0]));
                    }
                    sums
                };
                Self::Nibbles(images.chunks(4).map(sums).collect())
            }
        }
    }

    #[inline]
    pub(crate) fn apply(&self, x: Limbs<L>) -> Limbs<L> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Blocks(cpu, blocks) => cpu.apply_blocks_once(blocks, x),
            Self::Nibbles(tables) => {
                let mut image = Limbs::default();
                for (tables, mut limb) in tables.chunks(16).zip(x.0) {
                    for table in tables {
                        image = image.xor(table[(limb & 15) as usize]);
                        limb >>= 4;
                    }
                }
                image
            }
        }
    }

    pub(crate) fn apply_into(&self, out: &mut [Limbs<L>], x: &[Limbs<L>]) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Blocks(cpu, blocks) => cpu.apply_blocks(blocks, out, x),
            Self::Nibbles(_) => out.iter_mut().zip(x).for_each(|(out, &x)| *out = self.apply(x)),
        }
    }
}
