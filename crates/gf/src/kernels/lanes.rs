//! Vectors of 64-bit words with a carry-less product: what the binary kernels are written on.

/// An element of a binary field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Limbs<const L: usize>(pub(crate) [u64; L]);

impl<const L: usize> Default for Limbs<L> {
    #[inline]
    fn default() -> Self {
        Self([0; L])
    }
}

impl<const L: usize> Limbs<L> {
    pub(crate) fn monomial(exponent: usize) -> Self {
        let mut limbs = [0; L];
        limbs[exponent / 64] = 1 << (exponent % 64);
        Self(limbs)
    }

    #[inline(always)]
    pub(crate) fn bit(self, at: usize) -> u64 {
        self.0[at / 64 % L] >> (at % 64) & 1
    }

    #[inline(always)]
    pub(crate) fn times_bit(self, bit: u64) -> Self {
        Self(self.0.map(|limb| limb & bit.wrapping_neg()))
    }

    #[inline(always)]
    pub(crate) fn xor(mut self, other: Self) -> Self {
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            *limb ^= other;
        }
        self
    }
}

/// An instruction set. A value of the type proves that the CPU has it.
///
/// Elements are loaded as planes: vector i holds limb i of `WIDTH` elements, in any fixed order.
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;
    /// Whether `load` and `store` take fewer than `WIDTH` elements.
    const MASKED: bool;
    /// `WIDTH` words.
    type Words: Copy;
    /// `WIDTH` double words.
    type Products: Copy;
    /// The lanes of width 1, for scalars and for what is left at the end of a slice.
    type Single: Lanes;

    fn single(self) -> Self::Single;
    fn splat(self, word: u64) -> Self::Words;
    fn xor(self, x: Self::Words, y: Self::Words) -> Self::Words;
    fn and(self, x: Self::Words, y: Self::Words) -> Self::Words;
    /// The high word of (high, low) << shift, for shift < 64.
    fn funnel(self, low: Self::Words, high: Self::Words, shift: u64) -> Self::Words;
    /// The xor of all the words.
    fn fold(self, x: Self::Words) -> u64;
    fn no_products(self) -> Self::Products;
    /// sum + x·y, without carries.
    fn mul_add(self, sum: Self::Products, x: Self::Words, y: Self::Words) -> Self::Products;
    /// The low and the high words.
    fn split(self, x: Self::Products) -> (Self::Words, Self::Words);
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [Self::Words; L];
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [Self::Words; L]);
}

/// Evaluates the body with `$v` bound to the widest [`Lanes`] of the kernels. All that it calls on
/// lanes must be `#[inline(always)]`, to be compiled with their instructions.
macro_rules! with_lanes {
    ($kernels:expr, |$v:ident| $body:expr) => {
        match $kernels.0 {
            #[cfg(target_arch = "x86_64")]
            $crate::kernels::Level::Avx512($v) => $v.run(
                #[inline(always)]
                || $body,
            ),
            _ => $crate::kernels::lanes::with_short_lanes!($kernels, |$v| $body),
        }
    };
}

/// [`with_lanes`], on at most four words.
macro_rules! with_short_lanes {
    ($kernels:expr, |$v:ident| $body:expr) => {
        match $kernels.0 {
            #[cfg(target_arch = "x86_64")]
            _ if let Some($v) = $kernels.vpclmul() => $v.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::kernels::Level::Avx2($v) => $v.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            $crate::kernels::Level::Pmull($v) => $v.run(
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
pub(super) use {with_lanes, with_short_lanes};

/// One word, on integer instructions.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// The carry-less product, from integer products of every fifth bit: at most 13 ones meet in a
/// place, so their carries stay in the four bits above it.
fn carryless_product(x: u64, y: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, i: usize| u128::from(word & (FIFTHS as u64) << i);
    (0..5).fold(0, |product, place| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(x, i) * part(y, (5 + place - i) % 5)));
        product | sum & FIFTHS << place
    })
}

impl Lanes for Portable {
    const WIDTH: usize = 1;
    const MASKED: bool = false;
    type Words = u64;
    type Products = u128;
    type Single = Self;

    fn single(self) -> Self {
        self
    }

    fn splat(self, word: u64) -> u64 {
        word
    }

    fn xor(self, x: u64, y: u64) -> u64 {
        x ^ y
    }

    fn and(self, x: u64, y: u64) -> u64 {
        x & y
    }

    fn funnel(self, low: u64, high: u64, shift: u64) -> u64 {
        high << shift | low >> 1 >> (63 - shift)
    }

    fn fold(self, x: u64) -> u64 {
        x
    }

    fn no_products(self) -> u128 {
        0
    }

    fn mul_add(self, sum: u128, x: u64, y: u64) -> u128 {
        sum ^ carryless_product(x, y)
    }

    fn split(self, x: u128) -> (u64, u64) {
        (x as u64, (x >> 64) as u64)
    }

    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [u64; L] {
        from[0].0
    }

    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [u64; L]) {
        to[0].0 = planes;
    }
}
