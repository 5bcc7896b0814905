//! `decode`.

use std::collections::VecDeque;

use scrt::gf::Field;
use scrt::notation::Notation;
use scrt::{Decoder, Erasures, Explanation, OrePoly};

use super::Outcome;
use super::words::Words;
use crate::Failure;
use crate::args::{Decode, Part};
use crate::stream::{self, Group, Job, Output};

/// How many patterns of erasures each thread keeps set up.
const PATTERNS: usize = 32;

pub(super) fn run<F: Field>(words: &Words<'_, F>, options: &Decode) -> Outcome {
    let interleaving = options.interleaving.value();
    let decoder = words
        .code
        .decoder()
        .with_algorithm(options.algorithm.into())?
        .with_interleaving(interleaving)?;
    let new_job = || -> Job<'_> {
        let mut worker =
            Worker { words, options, plain: decoder.clone(), patterns: VecDeque::new() };
        Box::new(move |group, output| worker.decode(group, output))
    };
    Ok(stream::run(words.reader(&options.files, interleaving)?, &words.parser, &new_job))
}

struct Worker<'a, F: Field> {
    words: &'a Words<'a, F>,
    options: &'a Decode,
    plain: Decoder<F>,
    /// The latest patterns of erased blocks, with their decoders.
    patterns: VecDeque<(Vec<usize>, Decoder<F>)>,
}

impl<F: Field> Worker<'_, F> {
    fn decoder(&mut self, erased: &[usize]) -> Result<&mut Decoder<F>, Failure> {
        if erased.is_empty() {
            return Ok(&mut self.plain);
        }
        let known = self.patterns.iter().position(|(pattern, _)| pattern == erased);
        if known.is_none() {
            let erasures =
                Erasures::new(self.words.code.support()).blocks(erased.iter().copied())?;
            self.patterns.truncate(PATTERNS - 1);
            self.patterns
                .push_front((erased.to_vec(), self.plain.clone().with_erasures(&erasures)?));
        }
        Ok(&mut self.patterns[known.unwrap_or(0)].1)
    }

    fn decode(&mut self, group: &Group<'_>, output: &mut Output) -> Result<(), Failure> {
        let (&Words { code, notation, .. }, options) = (self.words, self.options);
        // A block that is erased in one of the interleaved words counts as erased in all.
        let (mut word, mut erased) = (Vec::new(), Vec::new());
        for mut received in group.parse(|reader, text| reader.received(code.support(), text))? {
            word.append(&mut received.word);
            erased.append(&mut received.erased);
        }
        erased.sort_unstable();
        erased.dedup();

        if options.explain {
            let steps = self.decoder(&erased)?.explain(&word)?;
            output.notes +=
                &format!("line {}\n{}", group.line(), self.explanation(&steps, &erased)?);
        }
        let decoder = self.decoder(&erased)?;
        if options.output == Part::Message {
            if let Some(messages) = decoder.decode_messages(&word)? {
                messages.iter().for_each(|f| {
                    output.line(&notation.format_polynomial(code.ring(), f, code.dimension()))
                });
                return Ok(());
            }
        } else if let Some(decoded) = decoder.decode(&word)? {
            return match options.output {
                Part::Codeword => self.words.print(decoded.codeword(), &[], output),
                _ => self.words.print(decoded.error(), &erased, output),
            };
        }
        output.undecoded = true;
        word.chunks(code.length())
            .for_each(|_| output.line(if notation == Notation::Int { "null" } else { "failure" }));
        Ok(())
    }

    fn explanation(&self, steps: &Explanation<F>, erased: &[usize]) -> Result<String, Failure> {
        let Words { code, notation, .. } = *self.words;
        let show = |name: &str, polynomials: &[OrePoly<F>]| -> String {
            polynomials
                .iter()
                .map(|f| format!("  {name} = {}\n", notation.format_polynomial(code.ring(), f, 1)))
                .collect()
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
        for error in decoded.error().chunks(code.length()) {
            text +=
                &format!("  error = {}\n", notation.format_word(code.support(), error, erased)?);
        }
        Ok(text + &format!("  weight = {}\n", decoded.weight()))
    }
}
