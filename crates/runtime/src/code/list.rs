//! The list decoder.

use std::ops::ControlFlow;

use orepoly::OreRing;
use scrt::{ListMethod, ListPlan};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Code, Erasures, Polynomial, Result, Vector};

shape!(Engines<F> = (OreRing<F>, scrt::ListDecoder<F>));

/// A decoder that returns every message within a radius, under the contract of
/// [`scrt::ListDecoder`]. Cloning is cheap.
///
/// ```
/// use scrt_runtime::Code;
///
/// let code: Code = "family = 'reed-solomon'\nfield = 'GF(7)'\ndimension = 1\npoints = [0, 1, 2, 3, 4]".parse()?;
/// let word = code.parse_word(Default::default(), "(5, 5, 2, 2, 0)")?;
/// let list = code.list_decoder(3)?.decode_messages(&word)?;
/// assert_eq!(list, [(code.ring().parse("2")?, 3), (code.ring().parse("5")?, 3)]);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ListDecoder {
    engine: Erased<Engines>,
}

impl Code {
    /// The list decoder of a radius, with the [default budget](scrt::DEFAULT_LIST_BUDGET).
    ///
    /// # Errors
    /// If the family is not one of residues.
    pub fn list_decoder(&self, radius: usize) -> Result<ListDecoder> {
        dispatch!(&self.scheme, |code| {
            let code = code.residue_code("list decoding")?;
            Ok(ListDecoder::of(code.ring().clone(), code.list_decoder(radius)))
        })
    }
}

impl ListDecoder {
    fn of<F: Backend>(ring: OreRing<F>, engine: scrt::ListDecoder<F>) -> Self {
        Self { engine: F::erase((ring, engine)) }
    }

    /// Sets the most steps that one word may take. A step is about a microsecond of one core.
    #[must_use]
    pub fn with_budget(self, budget: u64) -> Self {
        dispatch!(self.engine, |(ring, engine)| Self::of(ring, engine.with_budget(budget)))
    }

    /// Chooses the method. Every one that applies gives the same lists.
    #[must_use]
    pub fn with_method(self, method: ListMethod) -> Self {
        dispatch!(self.engine, |(ring, engine)| Self::of(ring, engine.with_method(method)))
    }

    /// Sets up a pattern of erasures, in place of any earlier one, for all the words to come. The
    /// radius then bounds the weight of what they do not explain.
    ///
    /// # Errors
    /// If the pattern is for another code.
    pub fn with_erasures(self, erasures: &Erasures) -> Result<Self> {
        dispatch!(self.engine, |(ring, engine)| {
            let engine = engine.with_erasures(erasures.on(&ring)?)?;
            Ok(Self::of(ring, engine))
        })
    }

    /// The method that will run, and the estimate of its work, whatever the budget.
    ///
    /// # Errors
    /// If the chosen method does not apply.
    pub fn plan(&self) -> Result<ListPlan> {
        Ok(dispatch!(&self.engine, |(_, engine)| engine.plan())?)
    }

    /// Checks that the [plan](ListDecoder::plan) is within the budget, as each decoding does first.
    ///
    /// # Errors
    /// As [`scrt::ListDecoder::check_budget`].
    pub fn check_budget(&self) -> Result<()> {
        Ok(dispatch!(&self.engine, |(_, engine)| engine.check_budget())?)
    }

    /// The messages of a word's list, each with the weight of its error.
    ///
    /// # Errors
    /// As [`scrt::ListDecoder::decode`].
    pub fn decode_messages(&self, word: &Vector) -> Result<Vec<(Polynomial, usize)>> {
        self.decode_with_progress(word, &|_| ControlFlow::Continue(()))
    }

    /// [`ListDecoder::decode_messages`], which reports from any thread the share of the search that
    /// is done, up to 1.
    ///
    /// # Errors
    /// As [`scrt::ListDecoder::decode_with_progress`].
    pub fn decode_with_progress(
        &self,
        word: &Vector,
        progress: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Vec<(Polynomial, usize)>> {
        let (messages, weights) = dispatch!(&self.engine, |(ring, engine)| {
            let list = engine.decode_with_progress(word.on(ring.field())?, progress)?;
            let (messages, weights): (_, Vec<_>) = list.into_iter().unzip();
            (Polynomial::all_of(ring, messages), weights)
        });
        Ok(messages.into_iter().zip(weights).collect())
    }
}
