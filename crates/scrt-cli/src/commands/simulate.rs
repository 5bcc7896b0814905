//! `simulate`. The trials run in the background, so that saving never waits for one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use scrt_runtime::internal::head;
use scrt_runtime::{Campaign, Code, Simulation, Tally};

use super::Outcome;
use super::report::Reporter;
use crate::Failure;
use crate::args::{Format, Simulate};
use crate::failure::note;
use crate::progress::Progress;
use crate::results::Results;
use crate::signals::{self, INTERRUPTED};

/// How often signals are looked for. GNU parallel kills a job 350 ms after its first one.
const TICK: Duration = Duration::from_millis(20);

const CHECKPOINT: Duration = Duration::from_secs(5);

pub(super) fn run(code: &Code, options: &Simulate) -> Outcome {
    let usual = if options.resume { Format::Json } else { Format::default() };
    let reporter = Reporter::new(&options.report, usual)?;
    let campaign = plan(code, options)?;
    let mut results = Results::of(code, &campaign, &Simulation::new(&campaign).tallies());
    if options.resume {
        resume(&mut results, options, &reporter)?;
    }
    let simulation = Arc::new(Simulation::resume(&campaign, &results.tallies())?);

    let signalled =
        signals::watch().map_err(|error| Failure::io("watch", "for signals", &error))?;
    let mut warned = false;
    supervise(code, &simulation, &signalled, &mut || {
        results.set_tallies(&simulation.tallies());
        if reporter.file().is_some()
            && let Err(Failure::Message(reason)) = reporter.save(&results)
            && !std::mem::replace(&mut warned, true)
        {
            note(&format!("warning: {}; the campaign goes on\n", head(&reason, 1000)));
        }
    })?;

    results.set_tallies(&simulation.tallies());
    reporter.publish(&results)?;
    if results.partial {
        note("interrupted: the results are partial\n");
    }
    Ok(if results.partial { INTERRUPTED } else { 0 })
}

fn plan(code: &Code, options: &Simulate) -> Result<Campaign, Failure> {
    let (interleaving, full_words) = (options.model.interleaving.value(), options.model.full_words);
    let occurring =
        code.joint_weights(if full_words { Default::default() } else { interleaving })?;
    let mut campaign =
        Campaign::new(chosen_weights(&options.weights, &occurring), options.trials, options.seed);
    (campaign.shard, campaign.algorithm) = (options.shard, options.algorithm.into());
    (campaign.interleaving, campaign.full_words) = (interleaving, full_words);
    Ok(campaign)
}

/// The weights in the ranges, ascending. One that does not occur is kept, for the campaign to
/// refuse, if it stands alone, ends a range past the highest, or leaves its range empty.
fn chosen_weights(ranges: &[(usize, usize)], occurring: &[usize]) -> Vec<usize> {
    let mut weights = Vec::new();
    for &(low, high) in ranges {
        let inside = &occurring
            [occurring.partition_point(|&w| w < low)..occurring.partition_point(|&w| w <= high)];
        weights.extend(inside);
        weights.extend((inside.is_empty() || Some(&high) > occurring.last()).then_some(high));
    }
    weights.sort_unstable();
    weights.dedup();
    weights
}

/// Takes the counts from the file of `--save`, unless it is absent or empty.
fn resume(results: &mut Results, options: &Simulate, reporter: &Reporter) -> Result<(), Failure> {
    if options.report.format.is_some_and(|format| format != Format::Json) {
        return Err(Failure::message(
            "--resume needs --format json, since only that holds the plan",
        ));
    }
    let (Some(file), Some(name)) = (reporter.file(), &options.report.save) else {
        return Err(Failure::message("--resume needs --save to name a file, and not a stream"));
    };
    if !file.exists() || file.metadata().is_ok_and(|metadata| metadata.len() == 0) {
        return Ok(());
    }
    let refused =
        |reason| Failure::Message(format!("cannot resume from {}: {reason}", name.display()));
    results.resume(&Results::open(name)?).map_err(refused)
}

/// Waits for the end of the trials or for a signal, with progress and checkpoints on the way.
fn supervise(
    code: &Code,
    simulation: &Arc<Simulation>,
    signalled: &AtomicBool,
    checkpoint: &mut dyn FnMut(),
) -> Result<(), Failure> {
    let done = || simulation.tallies().iter().map(Tally::trials).map(u128::from).sum::<u128>();
    let (campaign, before) = (simulation.campaign(), done());
    let left = u128::from(campaign.trials_in_shard()) * campaign.weights.len() as u128 - before;
    let progress = Progress::new("simulating", left.try_into().unwrap_or(u64::MAX));

    let ((sender, ended), code, running) = (mpsc::channel(), code.clone(), simulation.clone());
    rayon::spawn(move || _ = sender.send(code.run_simulation(&running)));
    let mut saved = Instant::now();
    while !signalled.load(Ordering::Relaxed) {
        match ended.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {
                progress.reach((done() - before) as f64 / left as f64)
            }
            outcome => return Ok(outcome.map_err(Failure::message)??),
        }
        if saved.elapsed() >= CHECKPOINT {
            checkpoint();
            saved = Instant::now();
        }
    }
    simulation.stop();
    Ok(())
}
