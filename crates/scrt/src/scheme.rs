//! What a family of codes must give to get channels, campaigns, notations and the command.
//!
//! The families of residues all come to a [`Code`], which is the first scheme. A family with its own
//! metric or decoder is another.

use std::fmt::Debug;
use std::ops::Range;
use std::sync::Arc;

use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::{OrePoly, OreRing};

use crate::channel::check_weight;
use crate::decoder::Found;
use crate::error::{check_count, check_elements};
use crate::{Algorithm, Channel, Code, Decoder, Erasures, Error, Explanation, Interleaving};

/// The ring of a code, and how its words are cut into blocks.
#[derive(Debug)]
pub struct Frame<'a, F: Field> {
    /// The ring of the messages.
    pub ring: &'a OreRing<F>,
    /// Where each block starts, and then N.
    pub offsets: &'a [usize],
}

impl<F: Field> Frame<'_, F> {
    /// N.
    pub fn length(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    /// Where each block lies in a word.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.offsets.windows(2).map(|ends| ends[0]..ends[1])
    }

    /// Checks so many words, one after another.
    ///
    /// # Errors
    /// If they have the wrong length, or are over another field.
    pub fn check_words(&self, words: &[F::Element], count: usize) -> Result<(), Error> {
        check_count("symbols", count * self.length(), words.len())?;
        check_elements(self.ring.field(), "symbol", words)
    }

    pub(crate) fn check_syndrome(
        &self,
        syndrome: &[F::Element],
        dimension: usize,
    ) -> Result<(), Error> {
        check_count("entries in the syndrome", self.length() - dimension, syndrome.len())?;
        check_elements(self.ring.field(), "entry", syndrome)
    }
}

/// How a channel's errors are shared among words.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sharing {
    /// How words are interleaved.
    pub interleaving: Interleaving,
    /// Whether each word has the joint weight by itself.
    pub full_words: bool,
}

/// What a decoder is asked to do.
#[derive(Debug)]
pub struct Settings<'a, F: Field> {
    /// How to solve the key equation.
    pub algorithm: Algorithm,
    /// How words are interleaved.
    pub interleaving: Interleaving,
    /// What is known of the errors.
    pub erasures: Option<&'a Erasures<F>>,
}

/// A linear code whose messages are the polynomials of degree below K, with its metric and its
/// decoder. Each method checks its arguments, and refuses what does not apply to the family.
pub trait Scheme<F: Field>: Debug + Send + Sync {
    /// The family's name in code files.
    fn name(&self) -> &'static str;

    /// The ring and the blocks.
    fn frame(&self) -> Frame<'_, F>;

    /// The leading blocks, if they hold the message.
    fn message_frame(&self) -> Option<Frame<'_, F>> {
        None
    }

    /// K.
    fn dimension(&self) -> usize;

    /// The highest weight that the decoder of single words returns.
    fn decoding_radius(&self) -> usize;

    /// The exact minimum distance.
    fn minimum_distance(&self) -> Result<usize, Error> {
        Err(refusal(self.name(), "the minimum distance"))
    }

    /// The codeword of a message.
    fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error>;

    /// The weight of a word, or the joint weight of several.
    fn weight(&self, words: &[F::Element], interleaving: Interleaving) -> Result<usize, Error>;

    /// The weights for which there is a channel, ascending from 0.
    fn weights(&self, sharing: Sharing) -> Result<Vec<usize>, Error>;

    /// The source of errors of exactly this weight.
    fn channel(&self, sharing: Sharing, weight: usize) -> Result<Arc<dyn Draw<F>>, Error>;

    /// The decoder.
    fn decoder(&self, settings: &Settings<'_, F>) -> Result<Arc<dyn Decode<F>>, Error>;

    /// The K × N matrix whose row i is the codeword of X^i.
    fn generator_matrix(&self) -> Result<Matrix<F>, Error> {
        let (ring, mut rows) = (self.frame().ring, Vec::new());
        for degree in 0..self.dimension() {
            rows.push(self.encode(&ring.monomial(ring.field().one(), degree))?);
        }
        Ok(Matrix::from_rows(ring.field(), rows).expect("codewords have one length"))
    }

    /// The (N − K) × N matrix H of full rank with H·word = [`Scheme::syndrome`].
    fn parity_check_matrix(&self) -> Result<Matrix<F>, Error> {
        Ok(self.generator_matrix()?.right_kernel())
    }

    /// The N − K elements that vanish on codewords alone.
    fn syndrome(&self, word: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.frame().check_words(word, 1)?;
        Ok(self.parity_check_matrix()?.mul_vector(word).expect("the length was checked"))
    }

    /// Some word with this syndrome.
    fn word_of_syndrome(&self, syndrome: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.frame().check_syndrome(syndrome, self.dimension())?;
        let word = self.parity_check_matrix()?.right_solve(syndrome).ok().flatten();
        Ok(word.expect("the matrix has full rank"))
    }

    /// The base-2 logarithm of the chance that a single word with an error of this weight does not
    /// give back its message. Most decoders correct all errors up to their radius, and no other.
    fn log2_failure_probability(&self, weight: usize) -> Result<f64, Error> {
        check_weight(&self.weights(Sharing::default())?, weight)?;
        Ok(if weight <= self.decoding_radius() { f64::NEG_INFINITY } else { 0.0 })
    }

    /// The code of residues that this is, for `what` needs one.
    fn residue_code(&self, what: &str) -> Result<&Code<F>, Error> {
        Err(refusal(self.name(), what))
    }
}

/// Random errors of one weight.
pub trait Draw<F: Field>: Debug + Send + Sync {
    /// An error. If words are interleaved, it is their errors one after another.
    fn draw(&self, rng: &mut dyn Rng) -> Vec<F::Element>;
}

/// A decoder that is set up.
pub trait Decode<F: Field>: Debug + Send + Sync {
    /// The highest weight that it returns, or `None` if every word is a failure.
    fn radius(&self) -> Option<usize>;

    /// The messages of the one nearest codeword, checked, or `None`.
    fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error>;

    /// The polynomials on the way.
    fn explain(&self, _word: &[F::Element]) -> Result<Explanation<F>, Error> {
        Err(Error::Mismatch("the decoder of this family does not explain its steps".to_owned()))
    }
}

/// The error for something that a family does not have.
pub fn refusal(family: &str, what: &str) -> Error {
    Error::Mismatch(format!("{what} is not available in the family {family}"))
}

impl<F: Field> Scheme<F> for Code<F> {
    fn name(&self) -> &'static str {
        self.support().definition().family().name()
    }

    fn frame(&self) -> Frame<'_, F> {
        self.support().frame()
    }

    fn message_frame(&self) -> Option<Frame<'_, F>> {
        self.message_frame()
    }

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn decoding_radius(&self) -> usize {
        self.decoding_radius()
    }

    fn minimum_distance(&self) -> Result<usize, Error> {
        self.minimum_distance()
    }

    fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        self.encode(message)
    }

    fn weight(&self, words: &[F::Element], interleaving: Interleaving) -> Result<usize, Error> {
        self.support().joint_weight(words, interleaving)
    }

    fn weights(&self, sharing: Sharing) -> Result<Vec<usize>, Error> {
        Channel::weights(self.support(), sharing)
    }

    fn channel(&self, sharing: Sharing, weight: usize) -> Result<Arc<dyn Draw<F>>, Error> {
        Ok(Arc::new(Channel::build(self.support(), sharing, weight)?))
    }

    fn decoder(&self, settings: &Settings<'_, F>) -> Result<Arc<dyn Decode<F>>, Error> {
        let decoder = self.decoder().with_algorithm(settings.algorithm)?;
        let decoder = decoder.with_interleaving(settings.interleaving)?;
        Ok(Arc::new(settings.erasures.into_iter().try_fold(decoder, Decoder::with_erasures)?))
    }

    fn generator_matrix(&self) -> Result<Matrix<F>, Error> {
        Ok(self.generator_matrix())
    }

    fn parity_check_matrix(&self) -> Result<Matrix<F>, Error> {
        Ok(self.parity_check_matrix())
    }

    fn syndrome(&self, word: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.syndrome(word)
    }

    fn word_of_syndrome(&self, syndrome: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        self.word_of_syndrome(syndrome)
    }

    fn residue_code(&self, _what: &str) -> Result<&Self, Error> {
        Ok(self)
    }
}

impl<F: Field> Decode<F> for Decoder<F> {
    fn radius(&self) -> Option<usize> {
        self.radius()
    }

    fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error> {
        self.find(word)
    }

    fn explain(&self, word: &[F::Element]) -> Result<Explanation<F>, Error> {
        self.trace(word)
    }
}
