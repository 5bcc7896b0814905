#![doc = include_str!("../README.md")]

mod element;
mod erased;
mod error;
mod field;
mod matrix;
mod memory;
mod numbers;
mod operators;
mod polynomial;
mod ring;
mod vector;

pub use element::Element;
pub use error::{Error, Result};
pub use field::Field;
pub use gf::{BigUint, FieldSpec, Kernels, rand};
pub use matrix::{Echelon, Matrix};
pub use polynomial::{Bezout, Factorization, Polynomial};
pub use ring::PolynomialRing;
pub use vector::Vector;
pub use {gf, linalg, orepoly, scrt};
