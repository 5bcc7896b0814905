//! The three widths of a digit modulo p, each with the type that sums its products.

use std::fmt::Debug;

use crate::modular::{LazySum, Modulus};

pub trait Digit: Copy + Debug + Default + Eq + Into<u64> {
    type Sum: Copy + Default;

    /// How many products a sum can hold; 0 if p does not fit.
    fn capacity(p: u64) -> u64;
    fn narrow(value: u64) -> Self;
    fn mul_add(sum: Self::Sum, x: Self, y: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum, p: Modulus) -> Self;
    fn add(self, other: Self, p: Modulus) -> Self;
    fn sub(self, other: Self, p: Modulus) -> Self;

    #[inline(always)]
    fn widen(self) -> Self::Sum {
        Self::mul_add(Self::Sum::default(), self, Self::narrow(1))
    }
}

/// A digit with a spare bit, whose products are summed in twice its width.
macro_rules! short_digit {
    ($digit:ty, $sum:ty, $reduce:expr) => {
        impl Digit for $digit {
            type Sum = $sum;

            fn capacity(p: u64) -> u64 {
                let fits = p <= u64::from(<$digit>::MAX / 2);
                if fits { u64::from(<$sum>::MAX) / (p - 1).pow(2) } else { 0 }
            }

            #[inline(always)]
            fn narrow(value: u64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn mul_add(sum: $sum, x: Self, y: Self) -> $sum {
                sum.wrapping_add(<$sum>::from(x) * <$sum>::from(y))
            }

            #[inline(always)]
            fn reduce(sum: $sum, p: Modulus) -> Self {
                $reduce(sum, p) as Self
            }

            #[inline(always)]
            fn add(self, other: Self, p: Modulus) -> Self {
                let sum = self.wrapping_add(other);
                sum.min(sum.wrapping_sub(p.p as Self))
            }

            #[inline(always)]
            fn sub(self, other: Self, p: Modulus) -> Self {
                let difference = self.wrapping_sub(other);
                difference.min(difference.wrapping_add(p.p as Self))
            }
        }
    };
}

#[inline(always)]
fn reduce_short(sum: u16, p: Modulus) -> u16 {
    let quotient = (u32::from(sum) * u32::from((p.reciprocal >> 48) as u16)) >> 16;
    let rest = sum - quotient as u16 * p.p as u16;
    rest.min(rest.wrapping_sub(p.p as u16))
}

#[inline(always)]
fn reduce_word(sum: u64, p: Modulus) -> u64 {
    p.reduce(sum)
}

short_digit!(u8, u16, reduce_short);
short_digit!(u32, u64, reduce_word);

impl Digit for u64 {
    type Sum = LazySum;

    fn capacity(_p: u64) -> u64 {
        u64::MAX
    }

    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value
    }

    #[inline(always)]
    fn mul_add(sum: LazySum, x: Self, y: Self) -> LazySum {
        sum.mul_add(x, y)
    }

    #[inline(always)]
    fn reduce(sum: LazySum, p: Modulus) -> Self {
        sum.reduce(p)
    }

    #[inline(always)]
    fn add(self, other: Self, p: Modulus) -> Self {
        p.add(self, other)
    }

    #[inline(always)]
    fn sub(self, other: Self, p: Modulus) -> Self {
        p.sub(self, other)
    }
}
