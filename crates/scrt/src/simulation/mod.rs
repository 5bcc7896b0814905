//! Failure rates, measured by sending random messages through a channel.
//!
//! A trial's randomness depends only on the seed, the weight and the trial's number. So the counts
//! do not depend on the threads, and the shards of a campaign add up to exactly the whole.
//!
//! ```
//! use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
//! use scrt::simulation::Campaign;
//! use scrt::{Code, Family, OreRing, Support, gf::Binary8};
//!
//! let (ring, mut rng) = (OreRing::new(Binary8::conway(6)?, 1), SmallRng::seed_from_u64(1));
//! let code = Code::new(Support::random_of_family(&ring, Family::Gabidulin, 6, &mut rng)?, 2)?;
//! let tallies = Campaign::new([2, 3], 100, 7).run(&code)?;
//! assert_eq!((tallies[0].decoded, tallies[1].decoded), (100, 0));
//! assert!(tallies[0].confidence_interval().1 < 0.04);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod interval;
mod rounds;
mod trial;

use std::ops::ControlFlow;

use gf::Field;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};
pub use rounds::Simulation;

use crate::{Algorithm, Code, Error, Interleaving};

/// What to simulate. Make one with [`Campaign::new`], then set the other fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Campaign {
    /// The weights of the errors, or their joint weights.
    pub weights: Vec<usize>,
    /// The trials at each weight, in all the shards together.
    pub trials: u64,
    /// Fixes every trial.
    pub seed: u64,
    /// (i, n) runs shard i of n, counted from 1: the trials whose number is i − 1 modulo n.
    pub shard: (u64, u64),
    /// How words are interleaved.
    pub interleaving: Interleaving,
    /// Whether to use [`Channel::with_full_words`](crate::Channel::with_full_words).
    pub full_words: bool,
    /// The decoder's algorithm.
    pub algorithm: Algorithm,
}

/// The outcomes at one weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Tally {
    /// The weight of the errors.
    pub weight: usize,
    /// The trials that gave back the message.
    pub decoded: u64,
    /// The trials in which the decoder found nothing.
    pub failed: u64,
    /// The trials that gave another message, which was nearer.
    pub miscorrected: u64,
}

impl Tally {
    /// No trials yet.
    pub fn new(weight: usize) -> Self {
        Self { weight, ..Self::default() }
    }

    /// The number of trials.
    pub fn trials(&self) -> u64 {
        self.decoded.saturating_add(self.failed).saturating_add(self.miscorrected)
    }

    /// The share of the trials that failed or miscorrected, or `None` without trials.
    pub fn failure_rate(&self) -> Option<f64> {
        (self.trials() > 0).then(|| (self.trials() - self.decoded) as f64 / self.trials() as f64)
    }

    /// The 95% Clopper–Pearson interval of the failure rate.
    pub fn confidence_interval(&self) -> (f64, f64) {
        interval::clopper_pearson(self.trials() - self.decoded, self.trials())
    }

    /// Adds the counts of another tally.
    pub fn merge(&mut self, other: &Self) {
        self.decoded = self.decoded.saturating_add(other.decoded);
        self.failed = self.failed.saturating_add(other.failed);
        self.miscorrected = self.miscorrected.saturating_add(other.miscorrected);
    }
}

/// A generator that depends on each of the keys and on their order, for draws that must not
/// depend on how work is shared among threads. Its stream is fixed within one release.
pub fn keyed_rng(keys: &[u64]) -> impl Rng + Clone + Send + use<> {
    let mut state = [0u64; 4];
    for &key in keys {
        // Seeding runs SplitMix64, which mixes well even when keys differ in one bit.
        state = state.map(|word| Xoshiro256PlusPlus::seed_from_u64(word ^ key).next_u64());
        state.iter_mut().zip(0..).for_each(|(word, lane)| *word = word.wrapping_add(lane));
    }
    let mut seed = [0; 32];
    for (bytes, word) in seed.chunks_mut(8).zip(state) {
        bytes.copy_from_slice(&Xoshiro256PlusPlus::seed_from_u64(word).next_u64().to_le_bytes());
    }
    Xoshiro256PlusPlus::from_seed(seed)
}

/// Hears how many more trials are done, from any thread, and may stop the campaign.
type Observer<'a> = &'a (dyn Fn(u64) -> ControlFlow<()> + Sync);

impl Campaign {
    /// An unsharded campaign on single words.
    pub fn new(weights: impl Into<Vec<usize>>, trials: u64, seed: u64) -> Self {
        let (interleaving, algorithm) = Default::default();
        Self {
            weights: weights.into(),
            trials,
            seed,
            shard: (1, 1),
            interleaving,
            full_words: false,
            algorithm,
        }
    }

    /// The trials of this shard at each weight.
    pub fn trials_in_shard(&self) -> u64 {
        self.trials.saturating_sub(self.shard.0.saturating_sub(1)).div_ceil(self.shard.1.max(1))
    }

    /// Runs on all threads, in constant memory. Returns a tally for each weight.
    ///
    /// # Errors
    /// Before any trial: if there is no such shard, or as [`Channel::new`](crate::Channel::new)
    /// and the settings of [`Decoder`](crate::Decoder).
    pub fn run<F: Field>(&self, code: &Code<F>) -> Result<Vec<Tally>, Error> {
        self.run_with_progress(code, &|_| ControlFlow::Continue(()))
    }

    /// [`Campaign::run`], which reports from any thread how many more trials are done. When the
    /// report breaks, it stops and returns the counts so far. A [`Simulation`] can go on from those.
    ///
    /// # Errors
    /// As [`Campaign::run`].
    pub fn run_with_progress<F: Field>(
        &self,
        code: &Code<F>,
        progress: Observer<'_>,
    ) -> Result<Vec<Tally>, Error> {
        let simulation = Simulation::new(self);
        simulation.run_scheme(code, progress)?;
        Ok(simulation.tallies())
    }

    fn check_shard(&self) -> Result<(), Error> {
        let (value, most) = self.shard;
        if (1..=most).contains(&value) {
            return Ok(());
        }
        Err(Error::Range { what: "the number of a shard", least: 1, most, value })
    }
}
