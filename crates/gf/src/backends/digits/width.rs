//! The three widths of a digit modulo p, each with the way that it sums products.

use std::fmt::Debug;

use crate::kernels::digits::Planes;
use crate::kernels::{Blocks, Quads, Trits};
use crate::modular::{LazySum, Modulus};

pub trait Digit: Copy + Debug + Default + Ord + Into<u64> {
    /// A sum of products.
    type Sum: Copy + Default;
    /// The `GROUP` digits that one step multiplies into one sum, laid out for that step.
    type Lane: Copy + Default;
    type Planes: Planes<Self>;
    const GROUP: usize = 1;

    /// How many products a sum can hold; 0 if p does not fit.
    fn capacity(p: u64) -> u64;
    fn narrow(value: u64) -> Self;
    fn add_to(sum: Self::Sum, digit: Self) -> Self::Sum;
    /// The lane of a digit and, if lanes hold two, the next one.
    fn lane(first: Self, second: Self) -> Self::Lane;
    /// sums_i += factors·row_i, where there are `GROUP` factors.
    fn add_multiple(blocks: Blocks, sums: &mut [Self::Sum], factors: &[Self], row: &[Self::Lane]);
    fn reduce(sum: Self::Sum, p: Modulus) -> Self;

    #[inline(always)]
    fn add(self, other: Self, p: Modulus) -> Self {
        Self::narrow(p.add(self.into(), other.into()))
    }

    #[inline(always)]
    fn sub(self, other: Self, p: Modulus) -> Self {
        Self::narrow(p.sub(self.into(), other.into()))
    }
}

/// What is alike in the digits that have a spare bit, and sums of twice their width.
macro_rules! short_digit {
    () => {
        fn capacity(p: u64) -> u64 {
            let fits = p <= u64::from(Self::MAX / 2);
            if fits { u64::from(Self::Sum::MAX) / (p - 1).pow(2) } else { 0 }
        }

        #[inline(always)]
        fn narrow(value: u64) -> Self {
            value as Self
        }

        #[inline(always)]
        fn add_to(sum: Self::Sum, digit: Self) -> Self::Sum {
            sum.wrapping_add(digit.into())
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
    };
}

impl Digit for u8 {
    type Sum = u16;
    type Lane = [u8; 2];
    type Planes = Trits;
    const GROUP: usize = 2;

    short_digit!();

    #[inline(always)]
    fn lane(first: u8, second: u8) -> [u8; 2] {
        [first, second]
    }

    #[inline(always)]
    fn add_multiple(blocks: Blocks, sums: &mut [u16], factors: &[u8], row: &[[u8; 2]]) {
        for (sums, row) in sums.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
            blocks.add_pairs(sums, [factors[0], factors[1]], row);
        }
    }

    #[inline(always)]
    fn reduce(sum: u16, p: Modulus) -> u8 {
        let quotient = (u32::from(sum) * u32::from((p.reciprocal >> 48) as u16)) >> 16;
        let rest = sum - quotient as u16 * p.p as u16;
        rest.min(rest.wrapping_sub(p.p as u16)) as u8
    }
}

impl Digit for u32 {
    type Sum = u64;
    type Lane = u64;
    type Planes = Quads;

    short_digit!();

    #[inline(always)]
    fn lane(first: u32, _second: u32) -> u64 {
        first.into()
    }

    #[inline(always)]
    fn add_multiple(blocks: Blocks, sums: &mut [u64], factors: &[u32], row: &[u64]) {
        for (sums, row) in sums.as_chunks_mut().0.iter_mut().zip(row.as_chunks().0) {
            blocks.add_words(sums, factors[0], row);
        }
    }

    #[inline(always)]
    fn reduce(sum: u64, p: Modulus) -> u32 {
        p.reduce(sum) as u32
    }
}

impl Digit for u64 {
    type Sum = LazySum;
    type Lane = u64;
    type Planes = ();

    fn capacity(_p: u64) -> u64 {
        u64::MAX
    }

    #[inline(always)]
    fn narrow(value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn add_to(sum: LazySum, digit: u64) -> LazySum {
        sum.mul_add(digit, 1)
    }

    #[inline(always)]
    fn lane(first: u64, _second: u64) -> u64 {
        first
    }

    #[inline(always)]
    fn add_multiple(_blocks: Blocks, sums: &mut [LazySum], factors: &[u64], row: &[u64]) {
        for (sum, &digit) in sums.iter_mut().zip(row) {
            *sum = sum.mul_add(factors[0], digit);
        }
    }

    #[inline(always)]
    fn reduce(sum: LazySum, p: Modulus) -> u64 {
        sum.reduce(p)
    }
}
