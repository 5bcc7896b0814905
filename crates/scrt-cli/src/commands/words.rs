//! `random`, `encode`, `corrupt`, `weight` and `lift`: one result for each record.

use scrt::notation::Records;
use scrt_runtime::{
    Algorithm, Channel, Code, Interleaving, Notation, Polynomial, Vector, keyed_rng,
};

use super::{Outcome, raw};
use crate::args::{ErrorModel, Files};
use crate::input::Lines;
use crate::stream::{self, Bytes, Group, Input, Job, Output, Reader, Text};
use crate::{Failure, output};

/// Keys that keep the draws of two commands apart, when one seed is given to both.
const MESSAGES: u64 = 1;
const ERRORS: u64 = 2;

pub(super) struct Words<'a> {
    pub(super) code: &'a Code,
    pub(super) notation: Notation,
    pub(super) parser: scrt_runtime::Reader,
    /// Whether words and messages are raw bytes.
    pub(super) is_raw: bool,
    /// The file that they then come from.
    pub(super) bytes: Option<Bytes>,
}

type Step<'a> = dyn Fn(&Group<'_>, &mut Output) -> Result<(), Failure> + Sync + 'a;

/// One or more words, one after another.
fn concatenate(words: impl IntoIterator<Item = Vector>) -> Result<Vector, Failure> {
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
        Ok(Reader::new(self.open(files, blocks, length)?, interleaving.words(), length))
    }

    /// The input, whose records have so many items in text, and so many symbols.
    fn open(&self, files: &Files, items: usize, symbols: usize) -> Result<Box<dyn Input>, Failure> {
        if let Some(bytes) = &self.bytes {
            return Ok(Box::new(bytes.in_blocks_of(symbols)));
        }
        let items = if self.notation == Notation::Text { items } else { symbols };
        let records = Records::new(self.notation, items);
        Ok(Box::new(Text { lines: Lines::open(&files.file)?, records }))
    }

    fn for_each(&self, reader: Reader, step: &Step<'_>) -> Outcome {
        Ok(stream::run(reader, &self.parser, &|| -> Job<'_> { Box::new(step) }))
    }

    fn parse(&self, group: &Group<'_>) -> Result<Vector, Failure> {
        concatenate(group.parse(scrt_runtime::Reader::word, |bytes| self.symbols(bytes))?)
    }

    fn symbols(&self, bytes: &[u8]) -> scrt_runtime::Result<Vector> {
        raw::read(&self.code.field(), bytes)
    }

    /// The words of a group, and the blocks that are erased in any of them.
    pub(super) fn received(&self, group: &Group<'_>) -> Result<(Vector, Vec<usize>), Failure> {
        let received = group.parse(
            |reader, text| reader.received(text).map(|one| (one.word, one.erased)),
            |bytes| Ok((self.symbols(bytes)?, Vec::new())),
        )?;
        let mut erased: Vec<_> = received.iter().flat_map(|(_, blocks)| blocks).copied().collect();
        erased.sort_unstable();
        erased.dedup();
        Ok((concatenate(received.into_iter().map(|(word, _)| word))?, erased))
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
        if self.is_raw {
            raw::write(words, words.len(), &mut output.content);
            return Ok(());
        }
        self.lines(words, erased).map(|lines| lines.iter().for_each(|line| output.line(line)))
    }

    pub(super) fn print_message(&self, message: &Polynomial, output: &mut Output) {
        if self.is_raw {
            raw::write(&message.coefficients(), self.code.dimension(), &mut output.content);
        } else {
            output.line(&self.code.format_message(self.notation, message));
        }
    }

    pub(super) fn random(&self, count: u64, seed: u64) -> Outcome {
        let (code, mut output) = (self.code, Output::default());
        for index in 0..count {
            let message = code.random_message(&mut keyed_rng(&[seed, MESSAGES, index]));
            self.print_message(&message, &mut output);
            if output.content.len() >= 1 << 16 || index + 1 == count {
                output::print_bytes(&std::mem::take(&mut output.content))?;
            }
        }
        Ok(0)
    }

    pub(super) fn encode(&self, files: &Files) -> Outcome {
        let (code, dimension) = (self.code, self.code.dimension());
        let blocks = code.blocks().take_while(|block| block.end <= dimension).count();
        let input = self.open(files, if code.is_systematic() { blocks } else { 1 }, dimension)?;
        self.for_each(Reader::new(input, 1, code.length()), &|group, output| {
            let from_bytes = |bytes: &[u8]| code.ring().polynomial(&self.symbols(bytes)?);
            let messages = group.parse(scrt_runtime::Reader::message, from_bytes)?;
            self.print(&code.encode(&messages[0])?, &[], output)
        })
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
            if self.is_raw {
                raw::write(&lift.coefficients(), self.code.length(), &mut output.content);
            } else {
                output.line(&lift.format(self.notation, self.code.length()));
            }
            Ok(())
        })
    }
}
