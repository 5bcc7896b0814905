//! `decode`.

use scrt_runtime::{Decoder, Erasures, Explanation, Notation, Polynomial, Vector};

use super::patterns::Patterns;
use super::words::Words;
use super::{Outcome, raw};
use crate::Failure;
use crate::args::{Decode, Part};
use crate::stream::{self, Group, Job, Output};

pub(super) fn run(words: &Words<'_>, options: &Decode) -> Outcome {
    let interleaving = options.interleaving.value();
    let decoder = words
        .code
        .decoder()
        .with_algorithm(options.algorithm.into())?
        .with_interleaving(interleaving)?;
    let new_job = || -> Job<'_> {
        let mut worker = Worker { words, options, patterns: Patterns::new(decoder.clone()) };
        Box::new(move |group, output| worker.decode(group, output))
    };
    Ok(stream::run(words.reader(&options.files, interleaving)?, &words.parser, &new_job))
}

struct Worker<'a> {
    words: &'a Words<'a>,
    options: &'a Decode,
    patterns: Patterns<Decoder>,
}

impl Worker<'_> {
    fn decoder(&mut self, erased: &[usize]) -> Result<&Decoder, Failure> {
        let code = self.words.code;
        Ok(self.patterns.get(erased, |plain, erased| {
            plain.with_erasures(&Erasures::new(code)?.blocks(erased)?)
        })?)
    }

    fn decode(&mut self, group: &Group<'_>, output: &mut Output) -> Result<(), Failure> {
        let (words, options) = (self.words, self.options);
        let (word, erased) = words.received(group)?;
        if options.explain {
            let steps = self.decoder(&erased)?.explain(&word)?;
            output.notes += &format!("{}\n{}", group.place(), self.explanation(&steps, &erased)?);
        }
        let decoder = self.decoder(&erased)?;
        if options.output == Part::Message {
            if let Some(messages) = decoder.decode_messages(&word)? {
                messages.iter().for_each(|f| words.print_message(f, output));
                return Ok(());
            }
        } else if let Some(decoded) = decoder.decode(&word)? {
            return match options.output {
                Part::Codeword => self.words.print(decoded.codeword(), &[], output),
                _ => self.words.print(decoded.error(), &erased, output),
            };
        }
        self.fail(group, &word, output);
        Ok(())
    }

    /// Fills the place of words that could not be decoded.
    fn fail(&self, group: &Group<'_>, words: &Vector, output: &mut Output) {
        let (&Words { code, notation, is_raw, .. }, length) =
            (self.words, self.words.code.length());
        output.undecoded = true;
        if !is_raw {
            let line = if notation == Notation::Int { "null" } else { "failure" };
            return (0..words.len() / length).for_each(|_| output.line(line));
        }
        // How many of the received bytes are kept, and how many the place has.
        let (kept, size) = match self.options.output {
            Part::Message if code.is_systematic() => (code.dimension(), code.dimension()),
            Part::Message => (0, code.dimension()),
            Part::Codeword => (length, length),
            Part::Error => (0, length),
        };
        let filling = if kept > 0 { "the bytes as they came" } else { "zeros" };
        output.notes += &group.placed(format!("cannot be decoded, so its place has {filling}\n"));
        for part in (0..words.len()).step_by(length).flat_map(|at| words.slice(at..at + kept)) {
            raw::write(&part, size, &mut output.content);
        }
    }

    fn explanation(&self, steps: &Explanation, erased: &[usize]) -> Result<String, Failure> {
        let notation = self.words.notation;
        let show = |name: &str, polynomials: &[Polynomial]| -> String {
            polynomials.iter().map(|f| format!("  {name} = {}\n", f.format(notation, 1))).collect()
        };
        let mut text = show("Y", &steps.lifts)
            + &show("V", steps.annihilator.as_slice())
            + &show("Q", &steps.products);
        let Some(decoded) = &steps.decoded else {
            return Ok(text
                + if steps.lifts.is_empty() {
                    "  too many erasures\n"
                } else {
                    "  no codeword is found within the radius\n"
                });
        };
        for error in self.words.lines(decoded.error(), erased)? {
            text += &format!("  error = {error}\n");
        }
        Ok(text + &format!("  weight = {}\n", decoded.weight()))
    }
}
