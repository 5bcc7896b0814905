//! Shares the trials of a campaign among threads, and keeps their counts. It knows no field.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Campaign, Observer, Tally};
use crate::error::check_count;
use crate::{Error, parallel};

/// The symbols in a batch of trials: enough that a lock for each batch does not count.
const BATCH_SYMBOLS: usize = 512;

/// The batches of one weight for each thread, in the first round and in the longest.
const ROUND_BATCHES: Range<u64> = 2..1024;

/// How many weights take turns at once. The channel of each holds a table.
const GROUP: usize = 32;

/// Runs the trial of this number, and counts its outcome.
pub(super) type Trial<'a> = Box<dyn Fn(u64, &mut Tally) -> Result<(), Error> + Sync + 'a>;

/// A campaign under way. Other threads may read its counts or stop it, and neither waits for a
/// trial. The weights take turns, and each tally counts exactly the first trials of its weight, so
/// the tallies are all that is needed to go on later.
///
/// ```
/// use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
/// use scrt::simulation::{Campaign, Simulation};
/// use scrt::{Code, Family, OreRing, Support, gf::Binary8};
///
/// let (ring, mut rng) = (OreRing::new(Binary8::conway(4)?, 1), SmallRng::seed_from_u64(1));
/// let code = Code::new(Support::random_of_family(&ring, Family::Gabidulin, 4, &mut rng)?, 2)?;
/// let (begun, campaign) = (Campaign::new([2], 30, 7).run(&code)?, Campaign::new([2], 100, 7));
/// let simulation = Simulation::resume(&campaign, &begun)?;
/// simulation.run(&code)?;
/// assert_eq!(simulation.tallies(), campaign.run(&code)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Simulation {
    campaign: Campaign,
    scores: Mutex<Vec<Score>>,
    stopped: AtomicBool,
}

/// The counts at one weight.
#[derive(Debug)]
struct Score {
    counted: Tally,
    /// The batches that ended before an earlier one, by their first trial.
    early: BTreeMap<u64, Tally>,
}

impl Score {
    fn hand_in(&mut self, first: u64, batch: Tally) {
        self.early.insert(first, batch);
        while let Some(batch) = self.early.remove(&self.counted.trials()) {
            self.counted.merge(&batch);
        }
    }
}

/// Some weights, which all go on to the same number of trials.
struct Round<'a> {
    /// The place of the first among the campaign's weights.
    offset: usize,
    trials: &'a [Trial<'a>],
    /// How many trials each has had.
    done: Vec<u64>,
    span: Range<u64>,
    batch: u64,
    next: AtomicU64,
}

impl Round<'_> {
    /// The next weight, and some of its trials. There are none where it is ahead of the others.
    fn take(&self) -> Option<(usize, Range<u64>)> {
        let (turn, weights) = (self.next.fetch_add(1, Ordering::Relaxed), self.done.len() as u64);
        let first = self.span.start.saturating_add(turn / weights * self.batch);
        let (index, end) = ((turn % weights) as usize, first.saturating_add(self.batch));
        self.span
            .contains(&first)
            .then(|| (index, first.max(self.done[index])..end.min(self.span.end)))
    }
}

impl Simulation {
    /// The campaign before its first trial.
    pub fn new(campaign: &Campaign) -> Self {
        Self::with(campaign, campaign.weights.iter().copied().map(Tally::new))
    }

    /// The campaign after these tallies of an earlier run, on the same code.
    ///
    /// # Errors
    /// If they have other weights, or more trials than the campaign.
    pub fn resume(campaign: &Campaign, tallies: &[Tally]) -> Result<Self, Error> {
        check_count("tallies", campaign.weights.len(), tallies.len())?;
        for (tally, &weight) in tallies.iter().zip(&campaign.weights) {
            if tally.weight != weight {
                let found = tally.weight;
                return Err(Error::Mismatch(format!(
                    "the tally of weight {weight} has weight {found}"
                )));
            }
            let (value, most) = (tally.trials(), campaign.trials_in_shard());
            if value > most {
                return Err(Error::Range {
                    what: "the number of trials so far",
                    least: 0,
                    most,
                    value,
                });
            }
        }
        Ok(Self::with(campaign, tallies.iter().copied()))
    }

    fn with(campaign: &Campaign, tallies: impl Iterator<Item = Tally>) -> Self {
        let scores = tallies.map(|counted| Score { counted, early: BTreeMap::new() }).collect();
        Self { campaign: campaign.clone(), scores: Mutex::new(scores), stopped: false.into() }
    }

    /// The plan.
    pub fn campaign(&self) -> &Campaign {
        &self.campaign
    }

    /// The counts so far, at each weight.
    pub fn tallies(&self) -> Vec<Tally> {
        self.scores().iter().map(|score| score.counted).collect()
    }

    /// Lets no more trials begin.
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    fn scores(&self) -> MutexGuard<'_, Vec<Score>> {
        self.scores.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs trials of so many symbols. Rounds double in length, so that few channels are set up again.
    pub(super) fn run_rounds<'a>(
        &self,
        symbols: usize,
        prepare: &dyn Fn(usize) -> Result<Trial<'a>, Error>,
        progress: Observer<'_>,
    ) -> Result<(), Error> {
        let (batch, threads) = (BATCH_SYMBOLS.div_ceil(symbols) as u64, parallel::thread_count());
        let [shortest, longest] =
            [ROUND_BATCHES.start, ROUND_BATCHES.end].map(|n| n * batch * threads as u64);
        let (total, mut trials) = (self.campaign.trials_in_shard(), Vec::new());
        let weights = &self.campaign.weights;
        let mut start = self.tallies().iter().map(Tally::trials).min().unwrap_or(total);
        while start < total {
            let end = start.saturating_add(start.clamp(shortest, longest)).min(total);
            for (group, offset) in weights.chunks(GROUP).zip((0..).step_by(GROUP)) {
                if self.is_stopped() {
                    return Ok(());
                }
                if trials.is_empty() || weights.len() > GROUP {
                    trials =
                        group.iter().map(|&weight| prepare(weight)).collect::<Result<_, _>>()?;
                }
                let done =
                    self.tallies()[offset..][..group.len()].iter().map(Tally::trials).collect();
                let round = Round {
                    offset,
                    trials: &trials,
                    done,
                    span: start..end,
                    batch,
                    next: 0.into(),
                };
                parallel::map_each(threads, |_| self.work(&round, progress))
                    .into_iter()
                    .collect::<Result<(), _>>()?;
            }
            start = end;
        }
        Ok(())
    }

    fn work(&self, round: &Round<'_>, progress: Observer<'_>) -> Result<(), Error> {
        let (shard, shards) = self.campaign.shard;
        while !self.is_stopped()
            && let Some((index, batch)) = round.take()
        {
            if batch.is_empty() {
                continue;
            }
            let mut tally = Tally::default();
            batch.clone().try_for_each(|place| {
                round.trials[index](place * shards + (shard - 1), &mut tally)
            })?;
            self.scores()[round.offset + index].hand_in(batch.start, tally);
            if progress(tally.trials()).is_break() {
                self.stop();
            }
        }
        Ok(())
    }
}
