//! Python's integers, of any size.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use scrt_runtime::BigUint;
use scrt_runtime::gf::internal::is_probably_prime;

use crate::error::Result;
use crate::work::Work;

/// The value of a plain `int` from 0 to 2^64 − 1.
#[inline]
pub(crate) fn as_word(value: &Bound<'_, PyAny>) -> Option<u64> {
    value.cast_exact::<PyInt>().ok()?.extract().ok()
}

/// An integer from 0 up.
pub(crate) struct Natural(pub(crate) BigUint);

impl<'py> FromPyObject<'_, 'py> for Natural {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (py, value) = (value.py(), value.cast::<PyInt>()?);
        let bits: usize = value.call_method0(intern!(py, "bit_length"))?.extract()?;
        if bits < 64 {
            return Ok(Self(value.extract::<u64>()?.into()));
        }
        let bytes = value
            .call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), intern!(py, "little")))?;
        Ok(Self(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let arguments = (PyBytes::new(py, &self.0.to_bytes_le()), intern!(py, "little"));
        py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)
    }
}

#[pyfunction]
pub(crate) fn is_prime(py: Python<'_>, n: Natural) -> Result<bool> {
    if n.0.bits() < 1024 {
        Ok(is_probably_prime(&n.0))
    } else {
        Work::LONG.run(py, move || Ok(is_probably_prime(&n.0)))
    }
}
