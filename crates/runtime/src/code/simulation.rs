//! Failure rates.

use std::ops::ControlFlow;

use scrt::simulation::{Campaign, Simulation, Tally};

use crate::erased::dispatch;
use crate::{Code, Result};

impl Code {
    /// Runs a campaign on all threads, and returns a tally for each weight.
    ///
    /// # Errors
    /// As [`Campaign::run`].
    pub fn simulate(&self, campaign: &Campaign) -> Result<Vec<Tally>> {
        let simulation = Simulation::new(campaign);
        self.run_simulation(&simulation)?;
        Ok(simulation.tallies())
    }

    /// [`Simulation::run`]: the trials that are left, while other threads may watch or stop them.
    ///
    /// # Errors
    /// As [`Campaign::run`].
    pub fn run_simulation(&self, simulation: &Simulation) -> Result<()> {
        let go_on = &|_| ControlFlow::Continue(());
        Ok(dispatch!(&self.scheme, |code| simulation.run_scheme(&**code, go_on))?)
    }
}
