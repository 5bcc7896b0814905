#![doc = include_str!("../README.md")]

mod characteristic;
mod echelon;
mod error;
mod matrix;
mod packing;
mod product;
mod sampling;
mod solve;
mod subspace;

pub use echelon::Echelon;
pub use error::Error;
pub use gf;
pub use matrix::Matrix;
pub use subspace::Subspace;

/// How to multiply or eliminate. Every variant gives the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// One row operation at a time: the reference.
    Classical,
    /// Many rows for each reduction, in blocks that stay in the cache; threaded when large.
    Blocked,
    /// Entries packed for the vector unit, even in a small matrix. Over GF(2) and GF(3) that is the
    /// method of the four Russians, on bits. Over other prime fields it is [`Algorithm::Blocked`]
    /// on short limbs, and over an extension it is that unchanged.
    Packed,
    /// The fastest for the sizes and the field.
    #[default]
    Auto,
}
