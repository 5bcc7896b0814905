#![doc = include_str!("../README.md")]

mod code;
mod element;
mod erased;
mod error;
#[cfg(feature = "algebra")]
mod extension;
mod field;
mod file;
#[cfg(feature = "algebra")]
mod matrix;
mod memory;
mod numbers;
mod operators;
mod polynomial;
#[cfg(feature = "algebra")]
mod quotient;
mod ring;
#[cfg(feature = "algebra")]
mod subspace;
mod vector;

pub use code::{
    Channel, Code, CodeSpec, Decoded, Decoder, Definition, Erasures, Explanation, ListDecoder,
    Reader, Received,
};
pub use element::Element;
pub use error::{Error, Result};
pub use field::Field;
pub use file::{CodeFile, FileError};
pub use gf::{BigUint, FieldSpec, Kernels, ParseError, Warning, rand};
pub use polynomial::Polynomial;
pub use ring::PolynomialRing;
pub use scrt::notation::Notation;
pub use scrt::simulation::{Campaign, Simulation, Tally, keyed_rng};
pub use scrt::{Algorithm, Family, Interleaving, ListMethod, ListPlan, ShardCode};
pub use vector::Vector;
#[cfg(feature = "algebra")]
pub use {
    code::{ClassMatrix, Isometry},
    extension::{Extension, Span},
    matrix::{Echelon, Matrix},
    polynomial::{Bezout, Factorization},
    quotient::QuotientRing,
    subspace::Subspace,
};
pub use {gf, linalg, orepoly, scrt};

/// What the command and the Python package share with this crate. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::file::{Excerpt, Lines, Source, head};
    pub use crate::memory::check_room;
}
