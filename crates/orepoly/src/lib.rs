#![doc = include_str!("../README.md")]

mod arithmetic;
mod cutoffs;
mod cyclic;
mod division;
pub mod element;
mod error;
mod evaluation;
mod extension;
mod factor;
mod gcd;
mod poly;
mod powers;
mod quotient;
mod ring;
mod rows;
mod text;

pub use error::Error;
pub use extension::{Extension, Span};
pub use factor::{Factorization, MAX_FACTOR_DEGREE};
pub use gcd::Bezout;
pub use gf;
pub use poly::OrePoly;
pub use quotient::QuotientRing;
pub use ring::OreRing;
pub use rows::Pivot;

/// How to multiply, divide or run Euclid. Every variant gives the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the sizes and the field.
    #[default]
    Auto,
    /// The quadratic algorithm: the reference for the others.
    Classical,
    /// Karatsuba's product, the recursive division or the half-gcd, even on small operands.
    DivideAndConquer,
    /// The product by number-theoretic or additive transforms, the division by Newton's iteration
    /// or the half-gcd on such products, even on small operands.
    Transform,
}

/// What the other crates of the workspace share with this one. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{Arithmetic, Cofactors, Divisor, Remainder};
    pub use crate::cutoffs::Cutoffs;
    pub use crate::extension::Annihilation;
    pub use crate::factor::{Branch, ClassSampler, Flag, Stage};
    pub use crate::rows::Runner;
    pub use crate::text::parse_with;
}
