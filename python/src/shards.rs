//! The handle on a code for shards.
//!
//! The stable ABI of Python 3.10 lends no buffers. So the wrapper hands over copies of a few stripes
//! at a time, which stay in the cache, and gets back the rows that changed.

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use scrt_runtime::scrt::{self, ShardCode};

use crate::code::Code;
use crate::error::Result;
use crate::work::Work;

/// The index and the new bytes of each row that a call has changed.
type Changes<'py> = Vec<(usize, Bound<'py, PyBytes>)>;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Shards(ShardCode);

impl Shards {
    /// Runs a call without the GIL, on the shards whose rows lie one after another in the piece.
    fn run<'py, T: Send>(
        &self,
        py: Python<'py>,
        piece: &[u8],
        call: impl FnOnce(&mut [&mut [u8]]) -> std::result::Result<T, scrt::Error> + Send,
    ) -> Result<(T, Changes<'py>)> {
        let (code, mut copy) = (self.0.code(), piece.to_vec());
        let (stripes, mut rest) = (piece.len() / code.length(), &mut copy[..]);
        let blocks = code.support().blocks();
        let mut shards: Vec<_> =
            blocks.flat_map(|rows| rest.split_off_mut(..rows.len() * stripes)).collect();
        let outcome = py.detach(|| call(&mut shards))?;
        let rows = copy.chunks(stripes.max(1)).zip(piece.chunks(stripes.max(1))).enumerate();
        let changed = rows.filter(|(_, (new, old))| new != old);
        Ok((outcome, changed.map(|(row, (new, _))| (row, PyBytes::new(py, new))).collect()))
    }
}

#[pymethods]
impl Shards {
    #[new]
    fn new(py: Python<'_>, code: &Code) -> Result<Self> {
        let (code, length) = (code.0.clone(), code.0.length());
        Work::of(&code.field(), [length; 3]).run(py, move || code.shard_code().map(Self))
    }

    fn sizes(&self, length: usize) -> Vec<usize> {
        self.0.sizes(length)
    }

    fn data_ranges(&self, length: usize) -> Vec<(usize, usize, usize)> {
        let ranges = self.0.data_ranges(length).into_iter();
        ranges.map(|(shard, range)| (shard, range.start, range.end)).collect()
    }

    fn stripes(&self, sizes: Vec<usize>) -> Result<usize> {
        Ok(self.0.stripes(&sizes)?)
    }

    fn encode<'py>(&self, py: Python<'py>, piece: &[u8]) -> Result<Changes<'py>> {
        Ok(self.run(py, piece, |shards| self.0.encode(shards))?.1)
    }

    fn verify(&self, py: Python<'_>, piece: &[u8]) -> Result<bool> {
        Ok(self.run(py, piece, |shards| self.0.verify(shards))?.0)
    }

    fn repair<'py>(&self, py: Python<'py>, piece: &[u8], lost: Vec<usize>) -> Result<Changes<'py>> {
        Ok(self.run(py, piece, |shards| self.0.repair(shards, &lost))?.1)
    }

    fn correct<'py>(
        &self,
        py: Python<'py>,
        piece: &[u8],
        lost: Vec<usize>,
    ) -> Result<(Option<Vec<usize>>, Changes<'py>)> {
        self.run(py, piece, |shards| self.0.correct(shards, &lost))
    }
}
