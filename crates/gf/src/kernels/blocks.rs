//! The two multiply-and-add steps that products of digits are made of.
//!
//! They are spelled out because the compiler, left alone, vectorises the loop around them instead.

use super::Kernels;

/// The instructions for blocks of digits. Inside [`Kernels::with_blocks`] the choice is a
/// constant, and costs nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Blocks(
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))] Option<super::Native>,
);

impl Kernels {
    /// [`Kernels::vectorize`], for a kernel on blocks of digits.
    #[inline(always)]
    pub(crate) fn with_blocks<R>(self, kernel: impl FnOnce(Blocks) -> R) -> R {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if let Some(cpu) = self.vectors() {
            return cpu.run(
                #[inline(always)]
                || kernel(Blocks(Some(cpu))),
            );
        }
        kernel(Blocks::default())
    }
}

impl Blocks {
    /// sums_i += factors·row_i, for pairs of digits below 128.
    #[inline(always)]
    pub(crate) fn add_pairs(self, sums: &mut [u16; 16], factors: [u8; 2], row: &[[u8; 2]; 16]) {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if let Some(cpu) = self.0 {
            return cpu.add_pairs(sums, factors, row);
        }
        for (sum, pair) in sums.iter_mut().zip(row) {
            let product = |i: usize| u16::from(factors[i]) * u16::from(pair[i]);
            *sum = sum.wrapping_add(product(0)).wrapping_add(product(1));
        }
    }

    /// sums_i += factor·row_i, for digits below 2^32.
    #[inline(always)]
    pub(crate) fn add_words(self, sums: &mut [u64; 4], factor: u32, row: &[u64; 4]) {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if let Some(cpu) = self.0 {
            return cpu.add_words(sums, factor, row);
        }
        for (sum, &digit) in sums.iter_mut().zip(row) {
            *sum = sum.wrapping_add(u64::from(factor) * u64::from(digit as u32));
        }
    }
}
