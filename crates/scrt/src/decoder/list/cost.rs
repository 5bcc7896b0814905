//! A model of the time that arithmetic takes, in nanoseconds of one core with AVX2. It is the same
//! on every machine, so that a radius that is refused on one is refused on all.

use std::fmt;
use std::ops::{Add, Mul};

use gf::FieldSpec;

/// An amount of time or a count, as its base-2 logarithm, since q^K overflows any number.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Work(f64);

const NANOSECONDS_PER_STEP: f64 = 1000.0;

impl Work {
    pub(super) fn of(amount: f64) -> Self {
        Self(amount.max(1.0).log2())
    }

    /// q^exponent.
    pub(super) fn power(spec: &FieldSpec, exponent: usize) -> Self {
        Self((spec.characteristic() as f64).log2() * spec.degree() as f64 * exponent as f64)
    }

    pub(super) fn steps(self) -> u64 {
        (self.0.exp2() / NANOSECONDS_PER_STEP).ceil() as u64
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.max(other.0) + (1.0 + (-(self.0 - other.0).abs()).exp2()).log2())
    }
}

impl Mul<f64> for Work {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "these are logarithms")]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 + factor.log2())
    }
}

impl fmt::Display for Work {
    /// Writes the steps, as `--budget` takes them if they fit.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.steps() {
            u64::MAX => write!(f, "2^{:.0}", self.0 - NANOSECONDS_PER_STEP.log2()),
            steps => write!(f, "{steps}"),
        }
    }
}

/// What the operations of one ring take.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    /// One product in a kernel, with its share of the reduction.
    pub(super) product: f64,
    /// One call of a kernel, with the scalar work around it.
    pub(super) call: f64,
    /// The passes over an operand for each that is a product: a twist is about another.
    passes: f64,
}

impl Costs {
    pub(super) fn of(spec: &FieldSpec, is_twisted: bool) -> Self {
        let (p, m) = (spec.characteristic() as f64, spec.degree() as f64);
        let product = match (spec.characteristic(), spec.degree()) {
            (2, ..=8) => 0.05,
            (2, _) => 0.8 * (m / 64.0).ceil().powf(1.7),
            (..0x8000_0000, 1) => 0.8,
            (_, 1) => 3.0,
            _ if p.powf(m) < 1e5 => 2.0,
            (..128, _) => 10.0 + 0.1 * m * m,
            (..0x8000_0000, _) => 4.0 + 0.6 * m * m,
            _ => 3.0 * m * m,
        };
        Self { product, call: 25.0 + 8.0 * product, passes: if is_twisted { 1.5 } else { 1.0 } }
    }

    /// So many calls of a kernel on operands of this length.
    pub(super) fn calls(self, count: usize, length: usize) -> f64 {
        count as f64 * self.passes * (self.call + length as f64 * self.product)
    }

    /// Euclid by so many degrees, on remainders and cofactors of this total length.
    pub(super) fn euclid(self, descent: usize, length: usize) -> f64 {
        self.calls(2 * descent + 8, length)
    }

    /// The weight of a word.
    pub(super) fn weight(self, length: usize) -> f64 {
        self.euclid(length, length / 2)
    }

    /// The lift of a word, and the weight of one candidate.
    pub(super) fn lift(self, length: usize) -> Work {
        let quadratic = self.calls(length, length / 2) + self.weight(length);
        // Long codes go by halves.
        Work::of(quadratic * (1024.0 / length as f64).min(1.0).sqrt())
    }
}
