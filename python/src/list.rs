//! List decoding.

use pyo3::prelude::*;
use scrt_runtime::{self as runtime, ListMethod};

use crate::code::{Code, refusal};
use crate::decoder::{Known, erasures};
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::vector::Vector;
use crate::work::Work;

fn method(name: &str) -> Result<ListMethod> {
    use ListMethod::{Auto, Combinations, Divisors, Interpolation, Messages};
    let choices = "'auto', 'combinations', 'divisors', 'messages' or 'interpolation'";
    let mut methods = [Auto, Combinations, Divisors, Messages, Interpolation].into_iter();
    methods.find(|method| method.name() == name).ok_or_else(|| refusal("method", choices, name))
}

#[pyfunction]
pub(crate) fn decode_list(
    py: Python<'_>,
    code: &Code,
    word: &Vector,
    radius: usize,
    budget: Option<u64>,
    name: &str,
    known: Option<Known<'_>>,
) -> Result<Vec<Polynomial>> {
    let decoder = code.0.list_decoder(radius)?.with_method(method(name)?);
    let decoder = budget.into_iter().fold(decoder, runtime::ListDecoder::with_budget);
    let (erasures, word) = (known.map(|known| erasures(code, known)).transpose()?, word.0.clone());
    let list = Work::LONG.run(py, move || {
        let decoder = erasures.iter().try_fold(decoder, runtime::ListDecoder::with_erasures)?;
        decoder.decode_messages(&word)
    })?;
    Ok(list.into_iter().map(|(message, _)| message.into()).collect())
}
