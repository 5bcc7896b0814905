//! The 64-bit ARM instruction sets. Each has a token, which only a successful detection makes.

mod neon;
mod pmull;

use std::arch::is_aarch64_feature_detected;

use super::tokens::token;

/// The primitives move bytes in and out of vectors in little-endian order.
macro_rules! is_usable {
    ($feature:tt) => {
        cfg!(target_endian = "little") && is_aarch64_feature_detected!($feature)
    };
}

token!(Neon if is_usable: "neon");
// The carry-less product comes with the AES instructions.
token!(Pmull if is_usable: "neon", "aes");

impl Pmull {
    #[inline(always)]
    pub(crate) fn neon(self) -> Neon {
        Neon(())
    }
}
