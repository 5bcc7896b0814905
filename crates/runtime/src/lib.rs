#![doc = include_str!("../README.md")]

mod code;
mod element;
mod erased;
mod error;
mod extension;
mod field;
mod file;
mod matrix;
mod memory;
mod numbers;
mod operators;
mod polynomial;
mod quotient;
mod ring;
mod subspace;
mod vector;

pub use code::{
    Channel, ClassMatrix, Code, CodeSpec, Decoded, Decoder, Definition, Erasures, Explanation,
    Isometry, ListDecoder, Reader, Received,
};
pub use element::Element;
pub use error::{Error, Result};
pub use extension::{Extension, Span};
pub use field::Field;
pub use file::{CodeFile, FileError};
pub use gf::{BigUint, FieldSpec, Kernels, ParseError, Warning, rand};
pub use matrix::{Echelon, Matrix};
pub use polynomial::{Bezout, Factorization, Polynomial};
pub use quotient::QuotientRing;
pub use ring::PolynomialRing;
pub use scrt::notation::Notation;
pub use scrt::simulation::{Campaign, Simulation, Tally, keyed_rng};
pub use scrt::{Algorithm, Family, Interleaving, ListMethod, ListPlan, ShardCode};
pub use subspace::Subspace;
pub use vector::Vector;
pub use {gf, linalg, orepoly, scrt};

/// What the command and the Python package share with this crate. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::file::{Excerpt, Lines, Source, head};
    pub use crate::memory::check_room;
}
