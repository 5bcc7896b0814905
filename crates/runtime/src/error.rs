//! Bad input. A word that cannot be decoded is an outcome, and is not here.

use std::fmt::{Debug, Display};

/// An argument that breaks a rule.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two values are over different fields or rings, given as text.
    #[error("the operands must be over one field or ring, but are over {0} and {1}")]
    Mixed(String, String),
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A vector or a list has the wrong length.
    #[error("{what} must have {expected} entries, but has {found}")]
    #[non_exhaustive]
    Length {
        /// Which argument.
        what: &'static str,
        /// The length that it must have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// An index, counted from 0, is past the end.
    #[error("the index of {what} must be below {count}, but is {index}")]
    #[non_exhaustive]
    Index {
        /// What is indexed.
        what: &'static str,
        /// The index.
        index: usize,
        /// How many there are.
        count: usize,
    },
    /// An integer or an element, given as text, is not in the field.
    #[error("{value} is no element of {field}: {rule}")]
    #[non_exhaustive]
    NotInField {
        /// The integer or the element.
        value: String,
        /// The field.
        field: String,
        /// What it must be.
        rule: &'static str,
    },
    /// A result of so many bytes cannot be allocated.
    #[error("the result would take {0} bytes, which is more than this machine can give")]
    Memory(u128),
    /// The system cannot open, read or write a file.
    #[error("cannot {action} {file}: {source}")]
    #[non_exhaustive]
    Io {
        /// What was tried.
        action: &'static str,
        /// The file's name.
        file: String,
        /// The system's reason.
        source: std::io::Error,
    },
    /// A file's text breaks a rule.
    #[error(transparent)]
    File(crate::FileError),
    /// A field cannot be built.
    #[error(transparent)]
    Field(#[from] gf::Error),
    /// An operation on matrices failed.
    #[error(transparent)]
    Matrix(#[from] linalg::Error),
    /// An operation on polynomials failed.
    #[error(transparent)]
    Polynomial(#[from] orepoly::Error),
    /// An operation on a code failed.
    #[error(transparent)]
    Code(#[from] scrt::Error),
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] gf::ParseError),
}

/// The result of whatever can fail here.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn io(action: &'static str, file: impl Display, source: std::io::Error) -> Self {
        Self::Io { action, file: file.to_string(), source }
    }
}

#[cold]
pub(crate) fn mixed(left: &dyn Debug, right: &dyn Debug) -> Error {
    Error::Mixed(format!("{left:?}"), format!("{right:?}"))
}

pub(crate) fn check_length(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::Length { what, expected, found }) }
}

pub(crate) fn check_index(what: &'static str, index: usize, count: usize) -> Result<()> {
    if index < count { Ok(()) } else { Err(Error::Index { what, index, count }) }
}
