//! `list`.

use std::ops::ControlFlow;

use scrt_runtime::{Erasures, Error, Interleaving, ListDecoder, Notation};

use super::Outcome;
use super::patterns::Patterns;
use super::words::Words;
use crate::args::List;
use crate::progress::Progress;
use crate::stream::{self, Group, Job, Output};
use crate::{Failure, output};

/// The steps from which the threads share each word, and not the file.
const LONG_SEARCH: u64 = 2000;

pub(super) fn run(words: &Words<'_>, options: &List) -> Outcome {
    let decoder = words.code.list_decoder(options.radius)?;
    let decoder = decoder.with_budget(options.budget).with_method(options.method.into());
    let plan = decoder.plan()?;
    if options.estimate {
        return output::print(&format!("{plan}\n")).map(|()| 0);
    }
    decoder.check_budget().map_err(with_remedy)?;
    let is_long = plan.steps() >= LONG_SEARCH;
    let new_job = || -> Job<'_> {
        let mut patterns = Patterns::new(decoder.clone());
        Box::new(move |group, output| list(words, &mut patterns, is_long, group, output))
    };
    let reader = words.reader(&options.files, Interleaving::None)?;
    Ok(stream::run(if is_long { reader.one_at_a_time() } else { reader }, &words.parser, &new_job))
}

fn list(
    words: &Words<'_>,
    patterns: &mut Patterns<ListDecoder>,
    shows_progress: bool,
    group: &Group<'_>,
    output: &mut Output,
) -> Result<(), Failure> {
    let (&Words { code, notation, .. }, (word, erased)) = (words, words.received(group)?);
    let decoder = patterns
        .get(&erased, |plain, erased| plain.with_erasures(&Erasures::new(code)?.blocks(erased)?))?;
    let progress = shows_progress.then(|| Progress::new("searching", 1000));
    let report = |share| {
        progress.iter().for_each(|progress| progress.reach(share));
        ControlFlow::Continue(())
    };
    let found = decoder.decode_with_progress(&word, &report);
    let found = found.map_err(|error| Failure::Message(group.placed(remedy(&error))))?;
    let messages: Vec<_> = found.iter().map(|(f, _)| code.format_message(notation, f)).collect();
    output.undecoded |= messages.is_empty();
    output.line(&match notation {
        Notation::Text | Notation::Int => format!("[{}]", messages.join(", ")),
        _ => messages.join(" "),
    });
    Ok(())
}

fn remedy(error: &Error) -> String {
    match error {
        Error::Code(scrt::Error::Budget { .. }) => {
            format!("{error}: lower `--radius`, or raise `--budget`")
        }
        _ => error.to_string(),
    }
}

fn with_remedy(error: Error) -> Failure {
    Failure::Message(remedy(&error))
}
