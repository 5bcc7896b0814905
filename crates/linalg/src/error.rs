//! Matrices that do not fit together.

/// An argument of the wrong shape, or over another field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A row, a vector or a list of entries has the wrong length.
    #[error("{what} must have {expected} entries, but has {found}")]
    #[non_exhaustive]
    Length {
        /// Which argument.
        what: String,
        /// The length that it must have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// The shapes of two matrices, as (rows, columns), do not suit the operation.
    #[error("cannot {operation} a {} × {} and a {} × {} matrix", left.0, left.1, right.0, right.1)]
    #[non_exhaustive]
    Shapes {
        /// The operation.
        operation: &'static str,
        /// The shape of the left operand.
        left: (usize, usize),
        /// The shape of the right operand.
        right: (usize, usize),
    },
    /// The matrix, with these rows and columns, must be square.
    #[error("the matrix must be square, but is {0} × {1}")]
    NotSquare(usize, usize),
    /// The matrices are over different fields.
    #[error("the matrices must be over one field, but are over {0} and {1}")]
    Fields(String, String),
    /// No matrix or subspace of that size has the rank or the dimension.
    #[error("the rank or the dimension can be at most {most} here, but is {rank}")]
    #[non_exhaustive]
    Rank {
        /// The rank or the dimension asked for.
        rank: usize,
        /// The largest that there is.
        most: usize,
    },
    /// A position, counted from 0, is past the end of a vector.
    #[error("a position must be below the length, {length}, but is {position}")]
    #[non_exhaustive]
    Position {
        /// The position.
        position: usize,
        /// The length of a vector.
        length: usize,
    },
}

pub(crate) fn check_length(what: &str, expected: usize, found: usize) -> Result<(), Error> {
    match expected == found {
        true => Ok(()),
        false => Err(Error::Length { what: what.to_owned(), expected, found }),
    }
}
