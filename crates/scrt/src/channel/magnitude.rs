//! Floating-point numbers without overflow, for counts of words, and choices in proportion to them.
//!
//! Only exactly rounded operations are used, so a seed gives the same choices on every machine.

use std::ops::{Div, Mul};

use gf::rand::{Rng, RngExt};

/// mantissa·2^exponent, with the mantissa in [1, 2) or zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Magnitude {
    mantissa: f64,
    exponent: i64,
}

/// An outcome that is rarer than 2^−RARE gets a draw of its own, so none is rounded away.
const RARE: i64 = 24;

/// 2^exponent for exponent ≤ 1023, and 0 where that underflows.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

impl Magnitude {
    pub(super) const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN / 4 };
    pub(super) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    /// value·2^exponent.
    pub(super) fn new(value: f64, exponent: i64) -> Self {
        let shift = (value.to_bits() >> 52) as i64 - 1023;
        if value == 0.0 {
            Self::ZERO
        } else {
            Self { mantissa: value * power_of_two(-shift), exponent: exponent + shift }
        }
    }

    pub(super) fn pow(self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    /// self − 1, for self ≥ 1.
    pub(super) fn minus_one(self) -> Self {
        Self::new(self.mantissa - power_of_two(-self.exponent), self.exponent)
    }

    /// The value in units of 2^exponent.
    fn scaled(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    fn sum(terms: impl Iterator<Item = Self> + Clone) -> Self {
        let top = terms.clone().map(|term| term.exponent).max().unwrap_or(0);
        Self::new(terms.map(|term| term.scaled(top)).sum(), top)
    }

    /// Σ x·y.
    pub(super) fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Self {
        Self::sum(pairs.map(|(x, y)| Self {
            mantissa: x.mantissa * y.mantissa,
            exponent: x.exponent + y.exponent,
        }))
    }

    /// True with this probability.
    pub(super) fn happens<R: Rng + ?Sized>(mut self, rng: &mut R) -> bool {
        while self.mantissa > 0.0 && self.exponent < -RARE {
            if rng.next_u64() >> (64 - RARE) != 0 {
                return false;
            }
            self.exponent += RARE;
        }
        rng.random::<f64>() < self.scaled(0)
    }

    /// An index, in proportion to the weights, which are not all zero. The weights are spoiled.
    pub(super) fn choose<R: Rng + ?Sized>(weights: &mut [Self], rng: &mut R) -> usize {
        loop {
            let total = Self::sum(weights.iter().copied());
            let is_rare = |weight: &Self| weight.exponent < total.exponent - RARE;
            let rare = Self::sum(weights.iter().copied().filter(is_rare));
            let among_rare = rare.mantissa > 0.0 && (rare / total).happens(rng);
            weights
                .iter_mut()
                .filter(|weight| is_rare(weight) != among_rare)
                .for_each(|weight| *weight = Self::ZERO);
            if !among_rare {
                let mut left = rng.random::<f64>() * (total.mantissa - rare.scaled(total.exponent));
                let reached = weights.iter().position(|weight| {
                    left -= weight.scaled(total.exponent);
                    left < 0.0
                });
                return reached
                    .or_else(|| weights.iter().rposition(|weight| weight.mantissa > 0.0))
                    .unwrap_or(0);
            }
        }
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}
