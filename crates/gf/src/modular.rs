//! Arithmetic modulo one machine word, and primality.

use std::hint::select_unpredictable;

/// A modulus p ≥ 2 with its reciprocal.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    pub(crate) p: u64,
    /// ⌊(2^64 − 1) / p⌋.
    pub(crate) reciprocal: u64,
    /// ⌊(2^128 − 1) / d⌋ − 2^64, where d is p shifted up to the top of a word.
    long_reciprocal: u64,
}

impl Modulus {
    pub(crate) fn new(p: u64) -> Self {
        let long_reciprocal = (u128::MAX / u128::from(p << p.leading_zeros())) as u64;
        Self { p, reciprocal: u64::MAX / p, long_reciprocal }
    }

    /// Möller and Granlund's division of two words by one.
    #[inline(always)]
    pub(crate) fn reduce_double(self, x: u128) -> u64 {
        let (mut high, low, shift) = ((x >> 64) as u64, x as u64, self.p.leading_zeros());
        if high >= self.p {
            high = self.reduce(high);
        }
        let (x, d) =
            ((u128::from(high) << 64 | u128::from(low)) << (shift % 64), self.p << (shift % 64));
        let estimate = (u128::from(self.long_reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(d));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(d), rest);
        rest.min(rest.wrapping_sub(d)) >> (shift % 64)
    }

    #[inline(always)]
    pub(crate) fn reduce(self, x: u64) -> u64 {
        let quotient = x.carrying_mul(self.reciprocal, 0).1;
        let rest = x - quotient * self.p;
        if rest >= self.p { rest - self.p } else { rest }
    }

    #[inline(always)]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.p } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => self.reduce(product),
            None => self.reduce_double(u128::from(a) * u128::from(b)),
        }
    }

    pub(crate) fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a unit, by Euclid. The cofactors alternate in sign, so only sizes are kept.
    pub(crate) fn inv(self, x: u64) -> u64 {
        let (mut r0, mut r1, mut v0, mut v1, mut negative) = (self.p, self.reduce(x), 0, 1, false);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, v0, v1) = (r1, r0 - quotient * r1, v1, v0 + quotient * v1);
            negative = !negative;
        }
        if negative { self.p - v1 } else { v1 }
    }
}

/// A sum of up to 2^64 products of words, reduced once.
#[derive(Clone, Copy, Debug, Default)]
pub struct LazySum {
    low: u128,
    carries: u64,
}

impl LazySum {
    #[inline(always)]
    pub(crate) fn mul_add(self, a: u64, b: u64) -> Self {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        Self { low, carries: self.carries + u64::from(carry) }
    }

    #[inline(always)]
    pub(crate) fn reduce(self, modulus: Modulus) -> u64 {
        if self.carries == 0 {
            return modulus.reduce_double(self.low);
        }
        let high = modulus.reduce_double(u128::from(self.carries) << 64 | self.low >> 64);
        modulus.reduce_double(u128::from(high) << 64 | u128::from(self.low as u64))
    }
}

/// Miller–Rabin on the first twelve primes, which decides every n < 2^64.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct prime factors of a small n, ascending, by trial division.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut divisor = 2;
    while divisor <= n / divisor {
        if n.is_multiple_of(divisor) {
            factors.push(divisor);
            while n.is_multiple_of(divisor) {
                n /= divisor;
            }
        }
        divisor += 1;
    }
    factors.extend((n > 1).then_some(n));
    factors
}

/// The least generator of the units modulo a prime p < 2^32.
pub(crate) fn least_primitive_root(p: u64) -> Option<u64> {
    u32::try_from(p).ok()?;
    let (modulus, factors) = (Modulus::new(p), prime_factors(p - 1));
    (1..p).find(|&g| factors.iter().all(|factor| modulus.pow(g, (p - 1) / factor) != 1))
}
