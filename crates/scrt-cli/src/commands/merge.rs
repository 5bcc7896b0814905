//! `merge`.

use std::path::PathBuf;

use super::report::Reporter;
use crate::Failure;
use crate::args::Report;
use crate::failure::note;
use crate::results::Results;

pub(super) fn run(files: &[PathBuf], report: &Report) -> Result<(), Failure> {
    let reporter = Reporter::new(report, Default::default())?;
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
    reporter.publish(&total)
}
