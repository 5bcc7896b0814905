//! `decode`.

use scrt_runtime::{Decoder, Erasures, Explanation, Notation, Polynomial, Reader};

use super::Outcome;
use super::patterns::Patterns;
use super::words::{Words, concatenate};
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
        let (&Words { code, notation, .. }, options) = (self.words, self.options);
        // A block that is erased in one of the interleaved words counts as erased in all.
        let received = group.parse(Reader::received)?;
        let mut erased: Vec<_> = received.iter().flat_map(|one| &one.erased).copied().collect();
        let word = concatenate(received.into_iter().map(|one| one.word))?;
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
                messages.iter().for_each(|f| output.line(&code.format_message(notation, f)));
                return Ok(());
            }
        } else if let Some(decoded) = decoder.decode(&word)? {
            return match options.output {
                Part::Codeword => self.words.print(decoded.codeword(), &[], output),
                _ => self.words.print(decoded.error(), &erased, output),
            };
        }
        output.undecoded = true;
        (0..word.len() / code.length())
            .for_each(|_| output.line(if notation == Notation::Int { "null" } else { "failure" }));
        Ok(())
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
