#![doc = include_str!("../README.md")]

mod backends;
mod buffer;
mod convolution;
mod conway;
mod error;
mod field;
mod fixed_matrix;
mod integer;
mod interrupt;
mod irreducible;
mod kernels;
mod long_integer;
mod modular;
mod primitive;
mod spec;
mod text;
mod visit;

pub use backends::{
    Binary8, Binary64, Binary128, Binary192, Binary256, Binary1024, Large8, Medium4, Medium48,
    Packed64, Packed192, Prime, Tabled,
};
pub use error::Error;
pub use field::Field;
pub use integer::U256;
pub use kernels::Kernels;
pub use num_bigint::BigUint;
pub use rand;
pub use spec::FieldSpec;
pub use text::{MAX_DEGREE, MAX_NESTING, ParseError, Warning};
pub use visit::FieldVisitor;

/// What the other crates of the workspace share with this one. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::backends::byte_matrix;
    pub use crate::buffer::{Buffer, trim, trimmed};
    pub use crate::convolution::{TransformedMatrix, longest_convolution};
    pub use crate::fixed_matrix::{FixedMatrix, whole_vectors};
    pub use crate::interrupt::Interrupt;
    pub use crate::irreducible::generator_conjugates;
    pub use crate::kernels::{ByteMatrix, PackedMatrix, Pivots};
    pub use crate::long_integer::{Integer, leading_element};
    pub use crate::modular::prime_factors;
    pub use crate::primitive::{
        LeastPrimitive, factors_of_units, is_probably_prime, least_primitive,
    };
    pub use crate::text::{
        Context, Dialect, PolynomialRing, Subfield, check_comment, check_label, modulus_letter,
        parse_element_with, parse_error, parse_polynomial, quote, read_printed, strip_label,
        write_polynomial,
    };
}
