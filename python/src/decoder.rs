//! The handle on a decoder that is set up.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scrt_runtime::{self as runtime, Algorithm, Erasures};

use crate::code::{Code, Layout, interleaving, map_rows, refusal};
use crate::element::Element;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::vector::{Vector, pack, unpack};

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Decoder {
    code: Code,
    decoder: runtime::Decoder,
    /// What one call costs, in single words by the fastest algorithm.
    cost: usize,
}

pub(crate) fn algorithm(name: &str) -> Result<Algorithm> {
    match name {
        "auto" => Ok(Algorithm::Auto),
        "linear" => Ok(Algorithm::Linear),
        "euclid" => Ok(Algorithm::Euclid),
        "half-gcd" => Ok(Algorithm::HalfGcd),
        _ => Err(refusal("algorithm", "'auto', 'linear', 'euclid' or 'half-gcd'", name)),
    }
}

/// The erased blocks, then the known values and the known locations, each after its class.
pub(crate) type Known<'py> =
    (Vec<usize>, Vec<(usize, PyRef<'py, Element>)>, Vec<(usize, PyRef<'py, Vector>)>);

pub(crate) fn erasures(code: &Code, (blocks, values, locations): Known<'_>) -> Result<Erasures> {
    let mut erasures = Erasures::new(&code.0)?.blocks(&blocks)?;
    for (class, value) in values {
        erasures = erasures.error_value(class, &value.value)?;
    }
    for (class, location) in locations {
        erasures = erasures.error_location(class, &location.0)?;
    }
    Ok(erasures)
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        name: &str,
        layout: Layout,
        known: Option<Known<'_>>,
    ) -> Result<Self> {
        let (algorithm, interleaving) = (algorithm(name)?, interleaving(layout)?);
        let erasures = known.map(|known| erasures(code, known)).transpose()?;
        let decoder = code.run(py, 4, move |code| {
            let decoder =
                code.decoder().with_algorithm(algorithm)?.with_interleaving(interleaving)?;
            erasures.iter().try_fold(decoder, runtime::Decoder::with_erasures)
        })?;
        let is_dense = algorithm == Algorithm::Linear || interleaving.words() > 1;
        let cost = interleaving.words() * if is_dense { code.0.length() } else { 1 };
        Ok(Self { code: Code(code.0.clone()), decoder, cost })
    }

    fn radius(&self) -> Option<usize> {
        self.decoder.radius()
    }

    /// One message for each interleaved word, or nothing.
    fn decode(&self, py: Python<'_>, word: &Vector) -> Result<Option<Vec<Polynomial>>> {
        let (decoder, word) = (self.decoder.clone(), word.0.clone());
        let messages = self.code.run(py, self.cost, move |_| decoder.decode_messages(&word))?;
        Ok(messages.map(|messages| messages.into_iter().map(Polynomial::from).collect()))
    }

    /// The errors of the interleaved words, one after another, or nothing.
    fn decode_syndromes(
        &self,
        py: Python<'_>,
        syndromes: Vec<PyRef<'_, Vector>>,
    ) -> Result<Option<Vector>> {
        let decoder = self.decoder.clone();
        let syndromes: Vec<_> = syndromes.iter().map(|syndrome| (*syndrome.0).clone()).collect();
        let errors =
            self.code.run(py, 3 * self.cost, move |_| decoder.decode_syndromes(&syndromes))?;
        Ok(errors.map(Vector::from))
    }

    /// Rows of integers of `width` bytes, in and out, and a byte for each row that tells success.
    fn decode_many<'py>(
        &self,
        py: Python<'py>,
        bytes: &[u8],
        width: usize,
    ) -> Result<(Bound<'py, PyBytes>, Bound<'py, PyBytes>)> {
        let (decoder, code) = (self.decoder.clone(), &self.code.0);
        let (field, sizes) = (code.field(), [code.length() * width, code.dimension() * width]);
        map_rows(py, bytes, sizes, move |row, out| {
            let messages = decoder.decode_messages(&unpack(&field, row, width)?)?;
            Ok(messages.map(|messages| pack(&messages[0].coefficients(), out, width)).is_some())
        })
    }
}
