//! The decoder and its settings. `steps` runs it.

mod algorithm;
mod erasures;
mod euclid;
mod interleaved;
mod kernel;
mod key_equation;
mod list;
mod outcome;
mod steps;

use std::sync::Arc;

pub use algorithm::Algorithm;
pub use erasures::Erasures;
use erasures::Known;
use gf::Field;
pub use list::{DEFAULT_LIST_BUDGET, ListDecoder, ListMethod, ListPlan};
use orepoly::OrePoly;
pub use outcome::{Decoded, Explanation};
pub use steps::Found;

use crate::{Code, Error, Interleaving, parallel};

/// A decoder with its settings. Cloning is cheap.
///
/// It returns the one codeword within its [radius](Decoder::radius), or `None`, and never a
/// codeword beyond it.
///
/// Interleaved words always decode up to a joint weight of ⌊(N − K)/2⌋. Beyond that they decode
/// with high probability. What is returned has been checked, and is then the only nearest
/// codeword; an ambiguous word is a failure.
///
/// ```
/// use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
/// use scrt::{Channel, Code, Family, Interleaving, OreRing, Support, gf::Binary64};
///
/// let (ring, mut rng) = (OreRing::new(Binary64::conway(32)?, 1), SmallRng::seed_from_u64(1));
/// let code = Code::new(Support::random_of_family(&ring, Family::Gabidulin, 20, &mut rng)?, 8)?;
/// let interleaving = Interleaving::Horizontal(3);
/// let mut decoder = code.decoder().with_interleaving(interleaving)?;
/// assert_eq!((code.decoding_radius(), decoder.radius()), (6, Some(9)));
///
/// let error = Channel::new(code.support(), interleaving, 9)?.error(&mut rng);
/// assert_eq!(decoder.decode(&error)?.expect("failures are rare").error(), error);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder<F: Field> {
    code: Code<F>,
    algorithm: Algorithm,
    interleaving: Interleaving,
    known: Option<Arc<Known<F>>>,
}

impl<F: Field> Code<F> {
    /// The one codeword within the decoding radius, or `None` if there is none. A [`Decoder`]
    /// has more choices.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn decode(&self, word: &[F::Element]) -> Result<Option<Decoded<F>>, Error> {
        self.decoder().decode(word)
    }

    /// [`Code::decode`] on each word, on all threads.
    ///
    /// # Errors
    /// The first error of any word.
    pub fn decode_batch<W: AsRef<[F::Element]> + Sync>(
        &self,
        words: &[W],
    ) -> Result<Vec<Option<Decoded<F>>>, Error> {
        self.decoder().decode_batch(words)
    }

    /// The decoder that [`Code::decode`] uses.
    pub fn decoder(&self) -> Decoder<F> {
        let (algorithm, interleaving) = Default::default();
        Decoder { code: self.clone(), algorithm, interleaving, known: None }
    }
}

impl<F: Field> Decoder<F> {
    /// Chooses the algorithm.
    ///
    /// # Errors
    /// As [`Algorithm::check_limits`].
    pub fn with_algorithm(self, algorithm: Algorithm) -> Result<Self, Error> {
        algorithm.check_limits(self.interleaving, self.code.length(), self.code.dimension())?;
        Ok(Self { algorithm, ..self })
    }

    /// Decodes interleaved words.
    ///
    /// # Errors
    /// As [`Algorithm::check_limits`].
    pub fn with_interleaving(self, interleaving: Interleaving) -> Result<Self, Error> {
        self.algorithm.check_limits(interleaving, self.code.length(), self.code.dimension())?;
        Ok(Self { interleaving: interleaving.checked(self.code.length())?, ..self })
    }

    /// Sets up a pattern of erasures, in place of any earlier one, for all the words to come.
    /// With too many erasures, every word is a failure.
    ///
    /// # Errors
    /// If the pattern is for another support.
    pub fn with_erasures(self, erasures: &Erasures<F>) -> Result<Self, Error> {
        if erasures.support != *self.code.support() {
            return Err(Error::Mismatch("the erasures belong to another support".to_owned()));
        }
        Ok(Self { known: Some(Arc::new(erasures.known()?)), ..self })
    }

    /// The highest weight that it returns, ⌊s·(N − K − ρ − γ)/(s + 1)⌋ for s words; or `None`
    /// with too many erasures.
    pub fn radius(&self) -> Option<usize> {
        let words = self.interleaving.words();
        Some(words * self.equation()?.redundancy() / (words + 1))
    }

    /// Decodes a word.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn decode(&mut self, word: &[F::Element]) -> Result<Option<Decoded<F>>, Error> {
        self.split(word)
    }

    pub(crate) fn split(&self, word: &[F::Element]) -> Result<Option<Decoded<F>>, Error> {
        Ok(self.find(word)?.map(|found| self.complete(word, found)))
    }

    /// The messages alone, one for each interleaved word. It saves encoding them again.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn decode_messages(
        &mut self,
        word: &[F::Element],
    ) -> Result<Option<Vec<OrePoly<F>>>, Error> {
        Ok(self.find(word)?.map(|found| found.messages))
    }

    /// [`Decoder::decode`] on each word, on all threads.
    ///
    /// # Errors
    /// The first error of any word.
    pub fn decode_batch<W: AsRef<[F::Element]> + Sync>(
        &self,
        words: &[W],
    ) -> Result<Vec<Option<Decoded<F>>>, Error> {
        parallel::map_each(words.len(), |index| self.split(words[index].as_ref()))
            .into_iter()
            .collect()
    }

    /// [`Decoder::decode`], with the polynomials on the way.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn explain(&mut self, word: &[F::Element]) -> Result<Explanation<F>, Error> {
        self.trace(word)
    }
}
