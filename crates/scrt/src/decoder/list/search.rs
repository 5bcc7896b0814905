//! What the methods share: the threads, the progress, and the weighing of candidates.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::{Arithmetic, Runner};

use super::plan::{ListPlan, MAX_BYTES, Problem};
use crate::{Error, parallel};

/// The steps from which a search is worth sharing among threads.
const SHARED_STEPS: u64 = 2000;

/// The bytes of a list's entry, beside its coefficients.
const ENTRY_BYTES: usize = 160;

/// The search for the list of one word.
pub(super) struct Search<'a, F: Field> {
    pub(super) problem: Problem<'a, F>,
    pub(super) arithmetic: Arithmetic<'a, F>,
    /// A·Y mod M.
    pub(super) y: Buffer<F>,
    pub(super) tracker: Tracker<'a>,
    /// The messages so far, with their weights.
    found: Mutex<HashMap<OrePoly<F>, usize>>,
    longest: usize,
}

/// Shares trials among threads, counts them, and stops them all at the first error.
pub(super) struct Tracker<'a> {
    progress: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync),
    threads: usize,
    total: AtomicU64,
    done: AtomicU64,
    error: OnceLock<Error>,
}

impl Tracker<'_> {
    /// Says how many trials there will be.
    pub(super) fn expect(&self, total: u64) {
        self.total.store(total, Relaxed);
    }

    /// Runs a trial for each index below `count`.
    pub(super) fn try_each(&self, count: u64, trial: &(dyn Fn(u64) + Sync)) {
        let (next, batch) = (AtomicU64::new(0), (count >> 12).clamp(1, 256));
        let work = |_| {
            while let first = next.fetch_add(batch, Relaxed)
                && first < count
                && self.advance(batch.min(count - first)).is_continue()
            {
                (first..count.min(first + batch)).for_each(trial);
            }
        };
        self.for_each(self.threads, &work);
    }
}

impl Runner for Tracker<'_> {
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        if self.threads > 1 { parallel::run_each(count, work) } else { (0..count).for_each(work) }
    }

    fn advance(&self, count: u64) -> ControlFlow<()> {
        let share = self.done.fetch_add(count, Relaxed) as f64 / self.total.load(Relaxed) as f64;
        if self.error.get().is_none() && (self.progress)(share.min(1.0)).is_break() {
            _ = self.error.set(Error::Stopped);
        }
        if self.error.get().is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl<'a, F: Field> Search<'a, F> {
    /// Each entry of the list is to have `room` more elements beside its message.
    pub(super) fn new(
        problem: Problem<'a, F>,
        lift: &[F::Element],
        plan: &ListPlan,
        room: usize,
        progress: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Self {
        let arithmetic = Arithmetic::new(problem.code.ring());
        let mut y =
            problem.annihilator.map_or_else(|| Buffer::copy(lift), |a| arithmetic.mul(a, lift));
        arithmetic.reduce(&mut y, problem.modulus.coefficients());
        let threads = if plan.steps() < SHARED_STEPS { 1 } else { parallel::thread_count() };
        let (total, done, error) = (AtomicU64::new(1), AtomicU64::new(0), OnceLock::new());
        let tracker = Tracker { progress, threads, total, done, error };
        let longest =
            MAX_BYTES / (ENTRY_BYTES + (problem.dimension + room) * size_of::<F::Element>());
        Self { problem, arithmetic, y, tracker, found: Mutex::default(), longest }
    }

    /// The number q of elements, up to `u64::MAX`.
    pub(super) fn field_order(&self) -> u64 {
        let field = self.arithmetic.field();
        field.characteristic().saturating_pow(field.degree() as u32)
    }

    /// The digits of an index in base q, as elements, and then zeros.
    pub(super) fn digits(&self, mut index: u64) -> impl Iterator<Item = F::Element> {
        let (field, order) = (self.arithmetic.field(), self.field_order());
        std::iter::repeat_with(move || {
            let digit = index % order;
            index /= order;
            field.element(digit).unwrap_or_default()
        })
    }

    fn found(&self) -> MutexGuard<'_, HashMap<OrePoly<F>, usize>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lists f if this trimmed g of degree below k is A·f, and is within the radius.
    pub(super) fn offer(&self, g: &[F::Element]) {
        let message = match self.problem.annihilator {
            Some(a) => self.arithmetic.exact_left_quotient(g, a).map(OrePoly::new),
            None => Some(OrePoly::new(g)),
        };
        if let Some(message) = message.filter(|message| !self.found().contains_key(message)) {
            self.weigh(message.coefficients(), g);
        }
    }

    /// Lists f if g = A·f is within the radius.
    pub(super) fn weigh(&self, f: &[F::Element], g: &[F::Element]) {
        let mut error = Buffer::<F>::padded(&self.y, self.y.len().max(g.len()));
        self.arithmetic.field().sub_slice(&mut error[..g.len()], g);
        let divisor = self.arithmetic.gcd(self.problem.modulus.coefficients(), &error.trimmed());
        let weight = self.problem.length + 1 - divisor.len();
        if weight > self.problem.radius {
            return;
        }
        let mut found = self.found();
        found.insert(OrePoly::new(f), weight);
        if found.len() > self.longest {
            _ = self.tracker.error.set(Error::LongList(self.longest));
        }
    }

    /// The list in its order, unless the search was cut short.
    pub(super) fn finish(self) -> Result<Vec<(OrePoly<F>, usize)>, Error> {
        let entry = |(f, weight)| (self.problem.code.message_of(f), weight);
        let mut list: Vec<_> = std::mem::take(&mut *self.found()).into_iter().map(entry).collect();
        sort(self.arithmetic.field(), &mut list);
        self.tracker.error.into_inner().map_or(Ok(list), Err)
    }
}

/// Puts the nearest messages first, and equally near ones in the order of their integers.
fn sort<F: Field>(field: &F, list: &mut [(OrePoly<F>, usize)]) {
    let order = |(f, v): &(OrePoly<F>, usize), (g, w): &(OrePoly<F>, usize)| {
        let mut degrees = 0..f.coefficients().len().max(g.coefficients().len());
        let first = degrees.find(|&i| f.coefficient(i) != g.coefficient(i)).unwrap_or(0);
        let integer = |h: &OrePoly<F>| field.to_big(h.coefficient(first));
        v.cmp(w).then_with(|| integer(f).cmp(&integer(g)))
    };
    list.sort_unstable_by(order);
}
