//! What can be wrong with the description of a field or of an element.

use crate::{ParseError, U256};

/// A field or an element that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The characteristic is not a prime.
    #[error("the characteristic must be a prime, and {0} is not")]
    NotPrime(u64),
    /// The order, given as text, is not a power of a prime.
    #[error("the order of a field is a power of a prime, and {0} is not")]
    NotPrimePower(String),
    /// The field, given as text, is past the limits.
    #[error(
        "GF({0}) is past the limit: the characteristic is below 2^64, and the order at most \
         2^256, or 2^1024 in characteristic 2"
    )]
    TooLarge(String),
    /// The degree of the field is zero.
    #[error("the degree of a field, and of its modulus, must be at least 1, not 0")]
    ZeroDegree,
    /// The degree of the modulus is not that of the field.
    #[error("the modulus must have the field's degree, {expected}, but has degree {found}")]
    #[non_exhaustive]
    ModulusDegree {
        /// The degree of the field.
        expected: usize,
        /// The degree of the modulus.
        found: usize,
    },
    /// The modulus, given as text, factors.
    #[error("the modulus must be irreducible, but {0} is reducible")]
    Reducible(String),
    /// The table has no Conway polynomial for the field, given as text.
    #[error("no Conway polynomial is known here for {0}, so it needs an explicit modulus")]
    NoConway(String),
    /// The back end does not cover the field.
    #[error("{backend} does not cover {field}; `FieldSpec::visit` picks a back end that does")]
    #[non_exhaustive]
    WrongBackend {
        /// The name of the back end.
        backend: &'static str,
        /// The field, as text.
        field: String,
    },
    /// An integer is not below the order of the field.
    #[error("{value} is no element of {field}: an integer must be below the field's order")]
    #[non_exhaustive]
    OutOfRange {
        /// The integer.
        value: U256,
        /// The field, as text.
        field: String,
    },
    /// A coefficient is not below the characteristic.
    #[error("the coefficient {value} must be below the characteristic, {characteristic}")]
    #[non_exhaustive]
    Coefficient {
        /// The coefficient.
        value: u64,
        /// The characteristic.
        characteristic: u64,
    },
    /// The field has no subfield of that degree.
    #[error("the degree of a subfield must divide {degree}, and {subfield} does not")]
    #[non_exhaustive]
    NoSubfield {
        /// The degree of the field.
        degree: usize,
        /// The degree asked for.
        subfield: usize,
    },
    /// The element at this index is zero, and has no inverse.
    #[error("element {0} is zero, which has no inverse")]
    ZeroInverse(usize),
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
}
