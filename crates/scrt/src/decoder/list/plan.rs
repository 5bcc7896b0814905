//! The choice of a method, before any word is read.

use std::fmt;

use gf::Field;
use orepoly::OrePoly;

use super::cost::{Costs, Work};
use super::divisors::Guesses;
use super::interpolation::Interpolation;
use super::search::Search;
use crate::{Code, Error};

/// How to find a list. Let τ be the radius, and γ = 2τ − (N − K) its excess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ListMethod {
    /// The cheapest of the others.
    #[default]
    Auto,
    /// Tries each solution of the key equation: q^γ divisions.
    Combinations,
    /// Guesses a part of the error of weight γ, and decodes it as erasures. The number of guesses
    /// depends on the fixed field, and not on q. It needs τ ≤ N − K.
    Divisors,
    /// Weighs each of the q^K messages.
    Messages,
    /// Guruswami and Sudan's method, in polynomial time. It needs twist 0 and τ < N − √(N(K − 1)).
    Interpolation,
}

impl ListMethod {
    /// The name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Combinations => "combinations",
            Self::Divisors => "divisors",
            Self::Messages => "messages",
            Self::Interpolation => "interpolation",
        }
    }
}

/// The method for a radius, with the estimate of its work. It prints as a phrase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListPlan {
    method: ListMethod,
    work: Work,
    interpolation: Option<Interpolation>,
}

impl ListPlan {
    /// The method. It is never [`ListMethod::Auto`].
    pub fn method(&self) -> ListMethod {
        self.method
    }

    /// The estimate for one word, up to `u64::MAX`. A step is about a microsecond of one core. The
    /// estimate depends on the code alone, and not on the machine.
    pub fn steps(&self) -> u64 {
        self.work.steps()
    }

    /// For interpolation, the multiplicity and the most messages that a list can have.
    pub fn multiplicity_and_list_size(&self) -> Option<(usize, usize)> {
        self.interpolation.map(|chosen| (chosen.multiplicity, chosen.list_size))
    }

    pub(super) fn check(&self, radius: usize, budget: u64) -> Result<(), Error> {
        match self.steps() <= budget.min(u64::MAX - 1) {
            true => Ok(()),
            false => Err(Error::Budget { radius, estimate: self.to_string(), budget }),
        }
    }
}

impl fmt::Display for ListPlan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "about {} steps a word, by {}", self.work, self.method.name())?;
        let Some((multiplicity, size)) = self.multiplicity_and_list_size() else { return Ok(()) };
        write!(f, " with multiplicity {multiplicity} and list size {size}")
    }
}

/// What is asked: the g = A·f of degree below `dimension` within the radius of A·Y modulo M.
/// Without erasures, A = 1 and M = P.
pub(super) struct Problem<'a, F: Field> {
    pub(super) code: &'a Code<F>,
    pub(super) modulus: &'a OrePoly<F>,
    pub(super) annihilator: Option<&'a [F::Element]>,
    /// n = deg M.
    pub(super) length: usize,
    /// k = K + deg A. With many erasures it is above n.
    pub(super) dimension: usize,
    /// τ ≤ n.
    pub(super) radius: usize,
}

/// A plan, with what its method keeps from word to word.
#[derive(Debug)]
pub(super) struct Prepared<F: Field> {
    pub(super) plan: ListPlan,
    guesses: Option<Guesses<F>>,
}

impl<F: Field> Problem<'_, F> {
    pub(super) fn costs(&self) -> Costs {
        Costs::of(self.code.field().spec(), self.code.ring().order() > 1)
    }

    pub(super) fn prepare(&self, wanted: ListMethod) -> Result<Prepared<F>, Error> {
        use ListMethod::{Auto, Combinations, Divisors, Messages};
        let lift = self.costs().lift(self.code.length());
        let prepared = |method, work: Work, interpolation, guesses| Prepared {
            plan: ListPlan { method, work: work + lift, interpolation },
            guesses,
        };
        let estimate = |method| match method {
            Combinations => Ok(prepared(method, self.work_of_combinations(), None, None)),
            Messages => Ok(prepared(method, self.work_of_messages(), None, None)),
            Divisors => {
                self.guesses().map(|(guesses, work)| prepared(method, work, None, Some(guesses)))
            }
            _ => self
                .interpolation()
                .map(|(chosen, work)| prepared(method, work, Some(chosen), None)),
        };
        if wanted != Auto {
            return estimate(wanted);
        }
        let mut best = estimate(Combinations)?;
        for method in [Messages, ListMethod::Interpolation, Divisors] {
            // Even to count the divisors takes a factorisation.
            if (method != Divisors || best.plan.work > lift + self.work_of_few_guesses())
                && let Ok(other) = estimate(method)
                && other.plan.work < best.plan.work
            {
                best = other;
            }
        }
        Ok(best)
    }
}

impl<F: Field> Prepared<F> {
    pub(super) fn run(&self, search: &Search<'_, F>) {
        match (&self.guesses, self.plan.interpolation) {
            (Some(guesses), _) => search.by_divisors(guesses),
            (_, Some(chosen)) => search.by_interpolation(chosen),
            _ if self.plan.method == ListMethod::Messages => search.by_messages(),
            _ => search.by_combinations(),
        }
    }
}

/// The error for a method that was asked for by name, and does not apply.
pub(super) fn inapplicable(method: ListMethod, rule: &str) -> Error {
    Error::Mismatch(format!("list decoding by {} needs {rule}", method.name()))
}

/// The most bytes that a method's tables, or a list, may take.
pub(super) const MAX_BYTES: usize = 1 << 30;
