//! The kernels that depend on the instruction set, and the choice among them.
//!
//! `unsafe` is allowed in the `arm` and `x86` modules alone.

#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod arm;
mod bit_matrix;
mod blocks;
mod byte_product;
pub(crate) mod bytes;
mod carryless;
pub(crate) mod digits;
mod lanes;
mod limb_product;
mod packed;
mod quads;
mod reduction;
mod residues;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod tokens;
pub(crate) mod transform;
mod vectors;
mod wide;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

use std::fmt;

pub(crate) use bit_matrix::BitMatrix;
pub(crate) use blocks::Blocks;
pub use byte_product::ByteMatrix;
pub(crate) use bytes::{Byte, ByteMap};
pub(crate) use carryless::PANEL;
pub(crate) use lanes::Limbs;
pub(crate) use limb_product::LimbProduct;
pub(crate) use packed::TritMatrix;
pub use packed::{PackedMatrix, Pivots, Trits};
pub use quads::Quads;
pub(crate) use reduction::Reducer;
pub(crate) use residues::{Residue, ShortPrime};
pub(crate) use wide::{WIDE, WideReducer};

/// A factor and the row that it multiplies.
pub(crate) type Term<'a, E> = (E, &'a [E]);

/// A set of kernels that this CPU can run. Results never depend on the choice.
///
/// | Name | Needs |
/// |---|---|
/// | `portable` | nothing |
/// | `avx2` | AVX2, BMI2, FMA and PCLMULQDQ |
/// | `vpclmul` | those and VPCLMULQDQ |
/// | `avx512` | those, AVX-512 (F, BW, DQ, VL, VBMI, VBMI2) and GFNI |
/// | `neon` | 64-bit ARM |
/// | `pmull` | that and PMULL |
///
/// ```
/// use gf::{Binary64, Field, FieldSpec, Kernels};
///
/// let field = Binary64::with_kernels(&FieldSpec::conway(2, 64)?, Kernels::portable())?;
/// assert_eq!(field.kernels().name(), "portable");
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kernels(Level);

/// Each variant holds the proof that the CPU has its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Vpclmul(x86::Vpclmul),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(arm::Neon),
    #[cfg(target_arch = "aarch64")]
    Pmull(arm::Pmull),
}

/// This architecture's [`vectors::Vectors`].
#[cfg(target_arch = "x86_64")]
type Native = x86::Avx2;
#[cfg(target_arch = "aarch64")]
type Native = arm::Neon;

impl Kernels {
    /// The kernels that run everywhere.
    pub fn portable() -> Self {
        Self(Level::Portable)
    }

    /// Every set that this CPU can run, from the slowest to the fastest.
    pub fn available() -> Vec<Self> {
        let levels = [
            Some(Level::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Vpclmul::detect().map(Level::Vpclmul),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Level::Avx512),
            #[cfg(target_arch = "aarch64")]
            arm::Neon::detect().map(Level::Neon),
            #[cfg(target_arch = "aarch64")]
            arm::Pmull::detect().map(Level::Pmull),
        ];
        levels.into_iter().flatten().map(Self).collect()
    }

    /// The available set that the environment variable `SCRT_KERNELS` names, or else the fastest.
    pub fn detect() -> Self {
        let (available, wanted) = (Self::available(), std::env::var("SCRT_KERNELS"));
        let wanted = wanted.as_deref().unwrap_or("").trim();
        let named = available.iter().find(|kernels| kernels.name().eq_ignore_ascii_case(wanted));
        named.or(available.last()).copied().unwrap_or_else(Self::portable)
    }

    /// The name of the set.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Vpclmul(_) => "vpclmul",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "neon",
            #[cfg(target_arch = "aarch64")]
            Level::Pmull(_) => "pmull",
        }
    }

    #[inline]
    pub(crate) fn has_carryless_product(self) -> bool {
        match self.0 {
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => false,
            level => level != Level::Portable,
        }
    }

    pub(crate) fn has_gfni(self) -> bool {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(_) => true,
            _ => false,
        }
    }

    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    fn vectors(self) -> Option<Native> {
        match self.0 {
            Level::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Level::Avx2(cpu) => Some(cpu),
            #[cfg(target_arch = "x86_64")]
            Level::Vpclmul(cpu) => Some(cpu.avx2()),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(cpu) => Some(cpu.avx2()),
            #[cfg(target_arch = "aarch64")]
            Level::Neon(cpu) => Some(cpu),
            #[cfg(target_arch = "aarch64")]
            Level::Pmull(cpu) => Some(cpu.neon()),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn vpclmul(self) -> Option<x86::Vpclmul> {
        match self.0 {
            Level::Vpclmul(cpu) => Some(cpu),
            Level::Avx512(cpu) => Some(cpu.vpclmul()),
            _ => None,
        }
    }

    /// Runs plain code, compiled for this instruction set. The closure and all that it calls
    /// must be `#[inline(always)]`. On ARM, plain code has NEON already.
    #[inline(always)]
    pub(crate) fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(cpu) => cpu.run(kernel),
            #[cfg(target_arch = "x86_64")]
            _ if let Some(cpu) = self.vectors() => cpu.run(kernel),
            _ => kernel(),
        }
    }
}

impl fmt::Display for Kernels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
