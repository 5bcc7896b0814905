//! The handle on an integer CRT code.

use std::sync::Arc;

use integer_crt::BigUint;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::Result;
use crate::integer::Natural;
use crate::work::Work;

/// The bits of all the moduli, up to which a call is short.
const SHORT: u64 = 1 << 14;

type Outcome<T> = std::result::Result<T, integer_crt::Error>;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct IntegerCode {
    code: Arc<integer_crt::IntegerCode>,
    bits: u64,
}

fn run<T: Send + 'static>(
    py: Python<'_>,
    bits: u64,
    call: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> Result<T> {
    let outcome = if bits <= SHORT { call() } else { Work::LONG.run(py, move || Ok(call()))? };
    Ok(outcome.map_err(|error| PyValueError::new_err(error.to_string()))?)
}

impl IntegerCode {
    fn on_word<T: Send + 'static>(
        &self,
        py: Python<'_>,
        word: Vec<Natural>,
        call: fn(&integer_crt::IntegerCode, &[BigUint]) -> Outcome<T>,
    ) -> Result<T> {
        let (code, word) = (self.code.clone(), Vec::from_iter(word.into_iter().map(|y| y.0)));
        run(py, self.bits, move || call(&code, &word))
    }
}

#[pymethods]
impl IntegerCode {
    #[new]
    fn new(py: Python<'_>, moduli: Vec<Natural>, dimension: usize) -> Result<Self> {
        let bits = moduli.iter().map(|modulus| modulus.0.bits()).sum();
        let moduli = moduli.into_iter().map(|modulus| modulus.0);
        let code = run(py, bits, move || integer_crt::IntegerCode::new(moduli, dimension))?;
        Ok(Self { code: Arc::new(code), bits })
    }

    fn size(&self) -> Natural {
        Natural(self.code.size().clone())
    }

    fn decoding_radius(&self) -> Natural {
        Natural(self.code.decoding_radius().clone())
    }

    fn encode(&self, py: Python<'_>, message: Natural) -> Result<Vec<Natural>> {
        let code = self.code.clone();
        Ok(run(py, self.bits, move || code.encode(&message.0))?.into_iter().map(Natural).collect())
    }

    fn lift(&self, py: Python<'_>, word: Vec<Natural>) -> Result<Natural> {
        self.on_word(py, word, integer_crt::IntegerCode::lift).map(Natural)
    }

    fn weight(&self, py: Python<'_>, word: Vec<Natural>) -> Result<Natural> {
        self.on_word(py, word, integer_crt::IntegerCode::weight).map(Natural)
    }

    fn decode(&self, py: Python<'_>, word: Vec<Natural>) -> Result<Option<Natural>> {
        Ok(self.on_word(py, word, integer_crt::IntegerCode::decode)?.map(Natural))
    }
}
