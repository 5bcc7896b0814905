//! `random`, `encode`, `corrupt`, `weight` and `lift`: one result for each line.

use scrt::gf::Field;
use scrt::notation::{self, Notation, Records};
use scrt::simulation::keyed_rng;
use scrt::{Algorithm, Channel, Code, Interleaving};

use super::Outcome;
use crate::args::{ErrorModel, Files};
use crate::input::Lines;
use crate::stream::{self, Group, Job, Output, Reader};
use crate::{Failure, output};

/// Keys that keep the draws of two commands apart, when one seed is given to both.
const MESSAGES: u64 = 1;
const ERRORS: u64 = 2;

pub(super) struct Words<'a, F: Field> {
    pub(super) code: &'a Code<F>,
    pub(super) notation: Notation,
    pub(super) parser: notation::Reader,
}

type Step<'a> = dyn Fn(&Group<'_>, &mut Output) -> Result<(), Failure> + Sync + 'a;

fn open(files: &Files) -> Result<Lines, Failure> {
    if files.code == *"-" && files.file == *"-" {
        return Err(Failure::message(
            "the code and the words cannot both come from standard input: name a FILE",
        ));
    }
    Lines::open(&files.file)
}

impl<F: Field> Words<'_, F> {
    /// Reads words in groups of the interleaving's size.
    pub(super) fn reader(
        &self,
        files: &Files,
        interleaving: Interleaving,
    ) -> Result<Reader, Failure> {
        let (blocks, length) = (self.code.support().moduli().len(), self.code.length());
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

    fn parse(&self, group: &Group<'_>) -> Result<Vec<F::Element>, Failure> {
        Ok(group.parse(|reader, text| reader.word(self.code.support(), text))?.concat())
    }

    /// Prints words that lie one after another.
    pub(super) fn print(
        &self,
        words: &[F::Element],
        erased: &[usize],
        output: &mut Output,
    ) -> Result<(), Failure> {
        for word in words.chunks(self.code.length()) {
            output.line(&self.notation.format_word(self.code.support(), word, erased)?);
        }
        Ok(())
    }

    pub(super) fn random(&self, count: u64, seed: u64) -> Outcome {
        let (code, mut output) = (self.code, Output::default());
        for index in 0..count {
            let message = code.random_message(&mut keyed_rng(&[seed, MESSAGES, index]));
            output.line(&self.notation.format_polynomial(code.ring(), &message, code.dimension()));
            if output.text.len() >= 1 << 16 || index + 1 == count {
                output::print(&std::mem::take(&mut output.text))?;
            }
        }
        Ok(0)
    }

    pub(super) fn encode(&self, files: &Files) -> Outcome {
        let records = Records::new(
            self.notation,
            if self.notation == Notation::Text { 1 } else { self.code.dimension() },
        );
        self.for_each(
            Reader::new(open(files)?, records, 1, self.code.length()),
            &|group, output| {
                let messages = group.parse(|reader, text| reader.message(self.code, text))?;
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
        let channel = new_channel(self.code.support(), interleaving, weight)?;
        self.for_each(reader, &|group, output| {
            let rng = &mut keyed_rng(&[seed, ERRORS, group.index]);
            self.print(&channel.transmit(&self.parse(group)?, rng)?, &[], output)
        })
    }

    pub(super) fn weight(&self, files: &Files, interleaving: Interleaving) -> Outcome {
        self.for_each(self.reader(files, interleaving)?, &|group, output| {
            output.line(
                &self.code.support().joint_weight(&self.parse(group)?, interleaving)?.to_string(),
            );
            Ok(())
        })
    }

    pub(super) fn lift(&self, files: &Files) -> Outcome {
        self.for_each(self.reader(files, Interleaving::None)?, &|group, output| {
            let lift = self.code.support().lift(&self.parse(group)?)?;
            output.line(&self.notation.format_polynomial(
                self.code.ring(),
                &lift,
                self.code.length(),
            ));
            Ok(())
        })
    }
}
