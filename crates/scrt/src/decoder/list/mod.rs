//! List decoding: every message within a radius, and no other.
//!
//! Each method has a file, with its estimate of the work and its search. A search only proposes
//! candidates, among which are all the right ones, and `search` weighs each of them.

mod combinations;
mod cost;
mod divisors;
mod interpolation;
mod messages;
mod plan;
mod search;

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use gf::Field;
use orepoly::OrePoly;
pub use plan::{ListMethod, ListPlan};
use plan::{Prepared, Problem};
use search::Search;

use super::{Decoded, Decoder, Found};
use crate::{Code, Erasures, Error};

/// The default budget of a [`ListDecoder`]: about a minute of one core for each word.
pub const DEFAULT_LIST_BUDGET: u64 = 60_000_000;

/// A decoder that returns every message within a radius: nearest first, then in ascending order of
/// their coefficients as integers, from the constant term up. Cloning is cheap.
///
/// It takes the cheapest [method](ListMethod) that applies. If that would pass the budget, it
/// refuses at once. It never returns part of a list.
///
/// ```
/// use scrt::gf::{Binary8, Field};
/// use scrt::{Code, OreRing, Support};
///
/// let ring = OreRing::new(Binary8::conway(6)?, 1);
/// let (field, a) = (ring.field(), ring.field().generator());
/// let points = [0, 1, 2, 3, 4, 5u64].map(|i| field.pow(a, i));
/// let code = Code::new(Support::gabidulin(&ring, points)?, 3)?;
/// let word = code.support().residues(&ring.parse("X^4")?)?;
/// assert_eq!(code.decode(&word)?, None);
/// assert_eq!(code.list_decoder(2).decode(&word)?.len(), 21);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ListDecoder<F: Field> {
    /// The code and the erasures.
    decoder: Decoder<F>,
    radius: usize,
    budget: u64,
    method: ListMethod,
    prepared: Arc<OnceLock<Result<Prepared<F>, Error>>>,
}

impl<F: Field> Code<F> {
    /// The list decoder of a radius, with the [default budget](DEFAULT_LIST_BUDGET).
    pub fn list_decoder(&self, radius: usize) -> ListDecoder<F> {
        let (method, prepared) = Default::default();
        ListDecoder {
            decoder: self.decoder(),
            radius,
            budget: DEFAULT_LIST_BUDGET,
            method,
            prepared,
        }
    }
}

impl<F: Field> ListDecoder<F> {
    /// Sets the most steps that one word may take. A step is about a microsecond of one core.
    #[must_use]
    pub fn with_budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Chooses the method. Every one that applies gives the same lists.
    #[must_use]
    pub fn with_method(self, method: ListMethod) -> Self {
        Self { method, prepared: Arc::default(), ..self }
    }

    /// Sets up a pattern of erasures, in place of any earlier one, for all the words to come. The
    /// radius then bounds the weight of what they do not explain.
    ///
    /// # Errors
    /// If the pattern is for another support.
    pub fn with_erasures(self, erasures: &Erasures<F>) -> Result<Self, Error> {
        Ok(Self {
            decoder: self.decoder.with_erasures(erasures)?,
            prepared: Arc::default(),
            ..self
        })
    }

    /// The method that will run, and the estimate of its work, whatever the budget.
    ///
    /// # Errors
    /// If the chosen method does not apply.
    pub fn plan(&self) -> Result<ListPlan, Error> {
        Ok(self.prepared()?.plan)
    }

    /// Checks that the [plan](ListDecoder::plan) is within the budget, as each decoding does first.
    ///
    /// # Errors
    /// [`Error::Budget`] if it is not, and as [`ListDecoder::plan`].
    pub fn check_budget(&self) -> Result<(), Error> {
        self.plan()?.check(self.radius, self.budget)
    }

    /// The list of a word, with each codeword and its error. A long search uses all threads.
    ///
    /// # Errors
    /// If the word has the wrong length or is over another field, if the list would take more than
    /// about a gigabyte, and as [`ListDecoder::check_budget`].
    pub fn decode(&self, word: &[F::Element]) -> Result<Vec<Decoded<F>>, Error> {
        let complete = |(message, weight)| {
            self.decoder.complete(word, Found { messages: vec![message], weight })
        };
        let list = self.find(word, self.decoder.code.length(), &|_| ControlFlow::Continue(()))?;
        Ok(list.into_iter().map(complete).collect())
    }

    /// The messages alone, each with the weight of its error. It saves encoding them again.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`].
    pub fn decode_messages(&self, word: &[F::Element]) -> Result<Vec<(OrePoly<F>, usize)>, Error> {
        self.decode_with_progress(word, &|_| ControlFlow::Continue(()))
    }

    /// [`ListDecoder::decode_messages`], which reports from any thread the share of the search that
    /// is done, up to 1.
    ///
    /// # Errors
    /// [`Error::Stopped`] if the report breaks, and as [`ListDecoder::decode`].
    pub fn decode_with_progress(
        &self,
        word: &[F::Element],
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Vec<(OrePoly<F>, usize)>, Error> {
        self.find(word, 0, progress)
    }

    /// Each entry of the list is to get two words of `length` symbols.
    fn find(
        &self,
        word: &[F::Element],
        length: usize,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Vec<(OrePoly<F>, usize)>, Error> {
        let support = self.decoder.code.support();
        support.check_words(word, 1)?;
        self.check_budget()?;
        let (prepared, lift) = (self.prepared()?, support.lift_unchecked(word));
        let search = Search::new(self.problem(), &lift, &prepared.plan, 2 * length, progress);
        prepared.run(&search);
        search.finish()
    }

    fn prepared(&self) -> Result<&Prepared<F>, Error> {
        let prepared = self.prepared.get_or_init(|| self.problem().prepare(self.method));
        prepared.as_ref().map_err(Error::clone)
    }

    fn problem(&self) -> Problem<'_, F> {
        let (code, modulus) = (&self.decoder.code, &self.decoder.modulus().polynomial);
        let annihilator = self.decoder.row_annihilator().filter(|a| a.len() > 1);
        let length = modulus.coefficients().len() - 1;
        let dimension = code.dimension() + annihilator.map_or(0, |a| a.len() - 1);
        Problem { code, modulus, annihilator, length, dimension, radius: self.radius.min(length) }
    }
}
