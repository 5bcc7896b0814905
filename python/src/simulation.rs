//! The handle on a campaign under way.

use std::sync::Arc;

use pyo3::prelude::*;
use scrt_runtime::{self as runtime, Campaign, Tally};

use crate::code::{Code, Layout, interleaving};
use crate::decoder::algorithm;
use crate::error::Result;
use crate::work::in_background;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Simulation(Arc<runtime::Simulation>);

#[pymethods]
impl Simulation {
    #[new]
    fn new(
        weights: Vec<usize>,
        trials: u64,
        seed: u64,
        shard: (u64, u64),
        layout: Layout,
        full_words: bool,
        name: &str,
    ) -> Result<Self> {
        let mut campaign = Campaign::new(weights, trials, seed);
        (campaign.shard, campaign.algorithm) = (shard, algorithm(name)?);
        (campaign.interleaving, campaign.full_words) = (interleaving(layout)?, full_words);
        Ok(Self(Arc::new(runtime::Simulation::new(&campaign))))
    }

    fn trials_in_shard(&self) -> u64 {
        self.0.campaign().trials_in_shard()
    }

    /// Runs the trials, and calls `tick` now and then.
    fn run(&self, code: &Code, tick: &Bound<'_, PyAny>) -> Result<()> {
        let (code, simulation) = (code.0.clone(), self.0.clone());
        in_background(tick.py(), move || code.run_simulation(&simulation), &|| {
            tick.call0().map(drop)
        })
        .inspect_err(|_| self.0.stop())
    }

    /// Each weight, with the trials that were decoded, that failed and that were miscorrected.
    fn tallies(&self) -> Vec<(usize, u64, u64, u64)> {
        self.0
            .tallies()
            .iter()
            .map(|tally| (tally.weight, tally.decoded, tally.failed, tally.miscorrected))
            .collect()
    }
}

/// The failure rate, and its confidence interval.
#[pyfunction]
pub(crate) fn rates(decoded: u64, failed: u64) -> (Option<f64>, (f64, f64)) {
    let mut tally = Tally::new(0);
    (tally.decoded, tally.failed) = (decoded, failed);
    (tally.failure_rate(), tally.confidence_interval())
}
