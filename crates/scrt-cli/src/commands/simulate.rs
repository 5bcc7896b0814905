//! `simulate` and `merge`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use scrt::Code;
use scrt::gf::Field;
use scrt::simulation::Campaign;

use super::Outcome;
use crate::args::{Format, Report, Simulate};
use crate::failure::note;
use crate::progress::Progress;
use crate::results::Results;
use crate::{Failure, output};

/// The status that a shell gives to a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

static STOP: AtomicBool = AtomicBool::new(false);

/// The first Ctrl-C, or a scheduler's SIGTERM, stops the trials. A second one stops the process.
fn stop_on_signal() -> Result<(), Failure> {
    let handler = || {
        if STOP.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED.into());
        }
    };
    ctrlc::set_handler(handler)
        .map_err(|error| Failure::Message(format!("cannot watch for Ctrl-C: {error}")))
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

pub(super) fn run<F: Field>(code: &Code<F>, options: &Simulate) -> Outcome {
    [&options.report.save, &options.report.plot]
        .into_iter()
        .flatten()
        .try_for_each(|path| output::check_writable(path))?;
    let (interleaving, full_words) = (options.model.interleaving.value(), options.model.full_words);
    let occurring =
        code.support().joint_weights(if full_words { Default::default() } else { interleaving })?;
    let mut campaign =
        Campaign::new(chosen_weights(&options.weights, &occurring), options.trials, options.seed);
    (campaign.shard, campaign.algorithm) = (options.shard, options.algorithm.into());
    (campaign.interleaving, campaign.full_words) = (interleaving, full_words);

    stop_on_signal()?;
    let progress = Progress::new(
        "simulating",
        campaign.trials_in_shard().saturating_mul(campaign.weights.len() as u64),
    );
    let tallies = campaign.run_with_progress(code, &|trials| {
        progress.advance(trials);
        if STOP.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    drop(progress);

    let results = Results::new(code, &campaign, &tallies);
    publish(&results, &options.report)?;
    if results.partial {
        note("interrupted: the results are partial\n");
    }
    Ok(if results.partial { INTERRUPTED } else { 0 })
}

pub(super) fn merge(files: &[PathBuf], report: &Report) -> Result<(), Failure> {
    let mut total = Results::open(&files[0])?;
    for file in &files[1..] {
        let refused = |reason| {
            Failure::Message(format!(
                "cannot merge {} with the results before it: {reason}",
                file.display()
            ))
        };
        total.merge(&Results::open(file)?).map_err(refused)?;
    }
    if let Some(missing) = total.missing_shards() {
        note(&format!(
            "warning: the results are partial: of {} shards, these are missing: {missing}\n",
            total.shard_count
        ));
    }
    if total.partial {
        note("warning: the results are partial: a shard was interrupted\n");
    }
    total.partial |= total.missing_shards().is_some();
    publish(&total, report)
}

/// The numbers go out first, so that they survive a plot that cannot be written.
fn publish(results: &Results, report: &Report) -> Result<(), Failure> {
    let text = match report.format {
        Format::Table => results.table(),
        Format::Csv => results.csv(),
        Format::Json => results.json(),
    };
    let printed = output::replace(report.save.as_deref().unwrap_or("-".as_ref()), &text);
    report.plot.as_ref().map_or(Ok(()), |path| output::replace(path, &results.plot()?)).and(printed)
}
