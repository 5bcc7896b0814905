//! The catalogue of the back ends: the public type of each, and the order in which they are tried.

#[macro_use]
mod wrapper;

mod backend;
mod binary;
mod bulk;
mod byte;
mod digits;
mod logarithms;
mod over_prime;
mod prime;
mod shared;
mod tabled;
mod wide;

use backend::Backend;
pub use backend::Costs;
use binary::Binary;
pub use bulk::Bulk;
pub use byte::byte_matrix;
use digits::DigitVectors;
pub use over_prime::OverPrime;

use crate::kernels::digits::Digits;
use crate::kernels::{Byte, Limbs, Residue, Term};
use crate::{Error, Field};

/// Calls a macro with its arguments and then every back end. Of those that cover a field, the
/// fastest comes first. Not part of the public API.
#[doc(hidden)]
#[macro_export]
macro_rules! with_backends {
    ($($callback:ident)::+ ! { $($arguments:tt)* }) => {
        $($callback)::+! {
            $($arguments)*
            Binary8 Binary64 Binary128 Binary192 Binary256 Binary1024
            Prime Tabled Medium4 Packed64 Packed192 Medium48 Large8
        }
    };
}

binary_field! {
    /// GF(2^m) for m ≤ 8: one byte an element, on tables and byte shuffles.
    Binary8(byte::Bytes, Byte)
}

impl Binary8 {
    /// The byte that names x.
    #[inline]
    pub fn to_byte(&self, x: Byte) -> u8 {
        x.0
    }

    /// The element that a byte names.
    ///
    /// # Errors
    /// If the byte is q or more, which none is in GF(2^8).
    #[inline]
    pub fn byte(&self, byte: u8) -> Result<Byte, Error> {
        self.element(u64::from(byte))
    }
}

binary_field! {
    /// GF(2^m) for m ≤ 64: one limb, on carry-less multiplication.
    Binary64(Binary<1>, Limbs<1>)
}
binary_field! {
    /// GF(2^m) for 64 < m ≤ 128: two limbs, on carry-less multiplication.
    Binary128(Binary<2>, Limbs<2>)
}
binary_field! {
    /// GF(2^m) for 128 < m ≤ 192: three limbs, on carry-less multiplication.
    Binary192(Binary<3>, Limbs<3>)
}
binary_field! {
    /// GF(2^m) for 192 < m ≤ 256: four limbs, on carry-less multiplication.
    Binary256(Binary<4>, Limbs<4>)
}
binary_field! {
    /// GF(2^m) for 256 < m ≤ 1024: sixteen limbs, of which products use those that m needs.
    Binary1024(wide::Wide, Limbs<16>)
}
odd_field! {
    /// GF(p) for any prime p < 2^64, with lazy reduction.
    Prime(prime::Residues, Residue)
}
odd_field! {
    /// GF(p^m) for odd p, m ≥ 2 and p^m < 2^16, on tables of logarithms.
    Tabled(tabled::Tables, tabled::Logarithm)
}
odd_field! {
    /// GF(p^m) for m ≤ 64 and small p (every p ≤ 37): digits packed one to a byte.
    Packed64(DigitVectors<u8, 64, 16>, Digits<u8, 64>)
}
odd_field! {
    /// GF(p^m) for m ≤ 192 and small p (every odd p ≤ 37): digits packed one to a byte.
    Packed192(DigitVectors<u8, 192, 16>, Digits<u8, 192>)
}
odd_field! {
    /// GF(p^m) for m ≤ 4 and p < 2^30: 32-bit digits, with lazy reduction.
    Medium4(DigitVectors<u32, 4, 4>, Digits<u32, 4>)
}
odd_field! {
    /// GF(p^m) for m ≤ 48 and p < 2^30: 32-bit digits, with lazy reduction.
    Medium48(DigitVectors<u32, 48, 4>, Digits<u32, 48>)
}
odd_field! {
    /// GF(p^m) for m ≤ 8 and any p: 64-bit digits, with lazy reduction.
    Large8(DigitVectors<u64, 8, 1>, Digits<u64, 8>)
}
