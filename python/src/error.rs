//! Our errors, as the exceptions that SageMath raises.

use pyo3::exceptions::{
    PyArithmeticError, PyIndexError, PyMemoryError, PyTypeError, PyValueError, PyZeroDivisionError,
};
use pyo3::prelude::*;
use scrt_runtime::{Error, gf, linalg, orepoly, scrt};

/// An exception, which `?` makes from the error of any layer.
pub(crate) struct Raised(Box<PyErr>);

pub(crate) type Result<T> = std::result::Result<T, Raised>;

impl From<Error> for Raised {
    #[cold]
    fn from(error: Error) -> Self {
        let message = error.to_string();
        Self::from(match error {
            Error::Mixed(..)
            | Error::Matrix(linalg::Error::Shapes { .. } | linalg::Error::Fields(..)) => {
                PyTypeError::new_err(message)
            }
            Error::DivisionByZero
            | Error::Field(gf::Error::ZeroInverse(_))
            | Error::Polynomial(orepoly::Error::DivisionByZero) => {
                PyZeroDivisionError::new_err(message)
            }
            Error::Polynomial(orepoly::Error::ZeroElement) => PyArithmeticError::new_err(message),
            Error::Index { .. } | Error::Matrix(linalg::Error::Position { .. }) => {
                PyIndexError::new_err(message)
            }
            Error::Memory(_) => PyMemoryError::new_err(message),
            Error::Io { source, .. } => std::io::Error::new(source.kind(), message).into(),
            _ => PyValueError::new_err(message),
        })
    }
}

macro_rules! through_the_run_time_layer {
    ($($error:ty),*) => {$(
        impl From<$error> for Raised {
            fn from(error: $error) -> Self {
                Error::from(error).into()
            }
        }
    )*};
}

through_the_run_time_layer!(gf::Error, gf::ParseError, scrt::Error);

impl From<PyErr> for Raised {
    #[cold]
    fn from(error: PyErr) -> Self {
        Self(Box::new(error))
    }
}

impl From<Raised> for PyErr {
    fn from(raised: Raised) -> Self {
        *raised.0
    }
}

/// The value, or an `IndexError`.
pub(crate) fn in_range<T>(value: Option<T>) -> Result<T> {
    value.ok_or_else(|| PyIndexError::new_err("index out of range").into())
}
