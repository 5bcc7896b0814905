//! `random`, `encode`, `corrupt`, `weight` and `lift`: one result for each line.

use scrt::notation::Records;
use scrt_runtime::{Algorithm, Channel, Code, Interleaving, Notation, Vector, keyed_rng};

use super::Outcome;
use crate::args::{ErrorModel, Files};
use crate::input::Lines;
use crate::stream::{self, Group, Job, Output, Reader};
use crate::{Failure, output};

/// Keys that keep the draws of two commands apart, when one seed is given to both.
const MESSAGES: u64 = 1;
const ERRORS: u64 = 2;

pub(super) struct Words<'a> {
    pub(super) code: &'a Code,
    pub(super) notation: Notation,
    pub(super) parser: scrt_runtime::Reader,
}

type Step<'a> = dyn Fn(&Group<'_>, &mut Output) -> Result<(), Failure> + Sync + 'a;

fn open(files: &Files) -> Result<Lines, Failure> {
    if files.code == *"-" && files.file == *"-" {
        return Err(Failure::message(
            "the code and the words cannot both come from standard input: name a FILE",
        ));
    }
    Ok(Lines::open(&files.file)?)
}

/// One or more words, one after another.
pub(super) fn concatenate(words: impl IntoIterator<Item = Vector>) -> Result<Vector, Failure> {
    let mut words = words.into_iter();
    let mut whole = words.next().expect("a group has a record");
    words.try_for_each(|word| whole.append(&word))?;
    Ok(whole)
}

impl Words<'_> {
    /// Reads words in groups of the interleaving's size.
    pub(super) fn reader(
        &self,
        files: &Files,
        interleaving: Interleaving,
    ) -> Result<Reader, Failure> {
        let (blocks, length) = (self.code.blocks().len(), self.code.length());
        Algorithm::Auto.check_limits(interleaving, length, length)?;
        let records = Records::new(
            self.notation,
            if self.notation == Notation::Text { blocks } else { length },
        );
        Ok(Reader::new(open(files)?, records, interleaving.words(), length))
    }

    fn for_each(&self, reader: Reader, step: &Step<'_>) -> Outcome {
        Ok(stream::run(reader, &self.parser, &|| -> Job<'_> { Box::new(step) }))
    }

    fn parse(&self, group: &Group<'_>) -> Result<Vector, Failure> {
        concatenate(group.parse(scrt_runtime::Reader::word)?)
    }

    /// The text of each of some words that lie one after another.
    pub(super) fn lines(&self, words: &Vector, erased: &[usize]) -> Result<Vec<String>, Failure> {
        let length = self.code.length();
        let each = (0..).map_while(|index| words.slice(index * length..(index + 1) * length));
        each.map(|word| Ok(self.code.format_word(self.notation, &word, erased)?)).collect()
    }

    pub(super) fn print(
        &self,
        words: &Vector,
        erased: &[usize],
        output: &mut Output,
    ) -> Result<(), Failure> {
        self.lines(words, erased).map(|lines| lines.iter().for_each(|line| output.line(line)))
    }

    pub(super) fn random(&self, count: u64, seed: u64) -> Outcome {
        let (code, mut output) = (self.code, Output::default());
        for index in 0..count {
            let message = code.random_message(&mut keyed_rng(&[seed, MESSAGES, index]));
            output.line(&code.format_message(self.notation, &message));
            if output.text.len() >= 1 << 16 || index + 1 == count {
                output::print(&std::mem::take(&mut output.text))?;
            }
        }
        Ok(0)
    }

    pub(super) fn encode(&self, files: &Files) -> Outcome {
        let dimension = self.code.dimension();
        let items = match self.notation {
            Notation::Text if self.code.is_systematic() => {
                self.code.blocks().take_while(|block| block.end <= dimension).count()
            }
            Notation::Text => 1,
            _ => dimension,
        };
        let records = Records::new(self.notation, items);
        self.for_each(
            Reader::new(open(files)?, records, 1, self.code.length()),
            &|group, output| {
                let messages = group.parse(scrt_runtime::Reader::message)?;
                self.print(&self.code.encode(&messages[0])?, &[], output)
            },
        )
    }

    pub(super) fn corrupt(
        &self,
        files: &Files,
        weight: usize,
        model: &ErrorModel,
        seed: u64,
    ) -> Outcome {
        let interleaving = model.interleaving.value();
        let reader = self.reader(files, interleaving)?;
        let new_channel = if model.full_words { Channel::with_full_words } else { Channel::new };
        let channel = new_channel(self.code, interleaving, weight)?;
        self.for_each(reader, &|group, output| {
            let rng = &mut keyed_rng(&[seed, ERRORS, group.index]);
            self.print(&channel.transmit(&self.parse(group)?, rng)?, &[], output)
        })
    }

    pub(super) fn weight(&self, files: &Files, interleaving: Interleaving) -> Outcome {
        self.for_each(self.reader(files, interleaving)?, &|group, output| {
            output.line(&self.code.joint_weight(&self.parse(group)?, interleaving)?.to_string());
            Ok(())
        })
    }

    pub(super) fn lift(&self, files: &Files) -> Outcome {
        self.for_each(self.reader(files, Interleaving::None)?, &|group, output| {
            let lift = self.code.lift(&self.parse(group)?)?;
            output.line(&lift.format(self.notation, self.code.length()));
            Ok(())
        })
    }
}
