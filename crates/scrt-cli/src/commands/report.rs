//! Sends the results of `simulate` and `merge` where the flags say, and never loses them.

use std::path::Path;

use crate::args::{Format, Report};
use crate::output::Destination;
use crate::results::Results;
use crate::{Failure, output};

pub(super) struct Reporter {
    format: Format,
    counts: Destination,
    plot: Option<Destination>,
}

impl Reporter {
    /// Checks, before any work, that the results can go there.
    pub(super) fn new(report: &Report, usual: Format) -> Result<Self, Failure> {
        let counts = Destination::new(report.save.as_deref().unwrap_or("-".as_ref()))?;
        let plot = report.plot.as_deref().map(Destination::new).transpose()?;
        if let Some(file) = counts.file()
            && plot.as_ref().and_then(Destination::file) == Some(file)
        {
            return Err(Failure::Message(format!(
                "--save and --plot must be different files, but both are {}",
                file.display()
            )));
        }
        Ok(Self { format: report.format.unwrap_or(usual), counts, plot })
    }

    /// The file of the counts, if they go to one that can be written again.
    pub(super) fn file(&self) -> Option<&Path> {
        self.counts.file()
    }

    fn text(&self, results: &Results) -> String {
        match self.format {
            Format::Table => results.table(),
            Format::Csv => results.csv(),
            Format::Json => results.json(),
        }
    }

    /// Writes the counts alone.
    pub(super) fn save(&self, results: &Results) -> Result<(), Failure> {
        self.counts.write(&self.text(results))
    }

    /// The counts go out first, so that they survive a plot that cannot be written. If they cannot
    /// be saved, they are printed.
    pub(super) fn publish(&self, results: &Results) -> Result<(), Failure> {
        let mut saved = self.save(results);
        if let Err(Failure::Message(reason)) = &mut saved
            && !self.counts.is_standard_output()
            && output::print(&self.text(results)).is_ok()
        {
            *reason += "; the results are on standard output instead";
        }
        let plotted = self.plot.as_ref().map_or(Ok(()), |plot| plot.write(&results.plot()?));
        match saved {
            Ok(()) | Err(Failure::ClosedPipe) => plotted.and(saved),
            Err(_) => saved,
        }
    }
}
