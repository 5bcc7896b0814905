//! The decoders of the latest patterns of erased blocks.

use std::collections::VecDeque;

use scrt_runtime::Result;

/// How many patterns each thread keeps set up.
const KEPT: usize = 32;

pub(super) struct Patterns<D> {
    plain: D,
    latest: VecDeque<(Vec<usize>, D)>,
}

impl<D: Clone> Patterns<D> {
    /// Takes the decoder of words without erasures.
    pub(super) fn new(plain: D) -> Self {
        Self { plain, latest: VecDeque::new() }
    }

    /// The decoder of a pattern, which `set_up` makes from the plain one if it is new.
    pub(super) fn get(
        &mut self,
        erased: &[usize],
        set_up: impl Fn(D, &[usize]) -> Result<D>,
    ) -> Result<&D> {
        if erased.is_empty() {
            return Ok(&self.plain);
        }
        let known = self.latest.iter().position(|(pattern, _)| pattern == erased);
        if known.is_none() {
            self.latest.truncate(KEPT - 1);
            self.latest.push_front((erased.to_vec(), set_up(self.plain.clone(), erased)?));
        }
        Ok(&self.latest[known.unwrap_or(0)].1)
    }
}
