//! The key equation V·Y ≡ Q mod M, with deg V ≤ t and deg Q < K + t.
//!
//! If Y is within weight t ≤ (n − K)/2 of a message f, where n = deg M, then Q = V·f. Conversely,
//! Q = V·f with deg f < K gives V·(Y − f) ≡ 0, which proves that f is within deg V of Y.

use gf::Field;
use gf::internal::Buffer;
use orepoly::internal::Arithmetic;

use crate::support::Modulus;

/// The modulus M and the dimension K ≤ deg M.
pub(super) struct KeyEquation<'a, F: Field> {
    pub(super) arithmetic: Arithmetic<'a, F>,
    pub(super) modulus: &'a Modulus<F>,
    pub(super) dimension: usize,
}

/// A solution of the key equations of one or more words.
pub(super) struct Candidate<F: Field> {
    /// The polynomial whose degree is the weight of the error: V, or A if the words are interleaved
    /// vertically.
    pub(super) locator: Buffer<F>,
    /// The message of each word, if all of them pass the checks.
    pub(super) messages: Option<Vec<Buffer<F>>>,
}

impl<F: Field> Candidate<F> {
    pub(super) fn of_one_word(annihilator: Buffer<F>, message: Option<Buffer<F>>) -> Self {
        Self { locator: annihilator, messages: message.map(|f| vec![f]) }
    }

    /// The candidate, if every word has a message.
    pub(super) fn of_all(
        locator: &[F::Element],
        messages: impl Iterator<Item = Option<Buffer<F>>>,
    ) -> Option<Self> {
        Some(Self {
            messages: Some(messages.collect::<Option<_>>()?),
            locator: Buffer::copy(locator),
        })
    }
}

impl<F: Field> KeyEquation<'_, F> {
    /// The coefficients of M.
    pub(super) fn m(&self) -> &[F::Element] {
        self.modulus.polynomial.coefficients()
    }

    /// n − K.
    pub(super) fn redundancy(&self) -> usize {
        self.m().len() - 1 - self.dimension
    }

    /// The t of a single word.
    pub(super) fn radius(&self) -> usize {
        self.redundancy() / 2
    }

    /// The coefficients from degree K up: all that V depends on.
    pub(super) fn top<'y>(&self, y: &'y [F::Element]) -> &'y [F::Element] {
        y.get(self.dimension..).unwrap_or_default()
    }

    /// [`Self::top`] of the modulus, without its leading 1.
    pub(super) fn tail(&self) -> &[F::Element] {
        &self.m()[self.dimension..self.m().len() - 1]
    }

    /// Q = V·Y mod M.
    pub(super) fn product(&self, v: &[F::Element], y: &[F::Element]) -> Buffer<F> {
        let mut q = self.arithmetic.mul(v, y);
        self.arithmetic.reduce(&mut q, self.m());
        q
    }

    /// The f with Q = V·f and deg f < K, if there is one.
    pub(super) fn message(&self, v: &[F::Element], q: &[F::Element]) -> Option<Buffer<F>> {
        (q.len() < self.dimension + v.len()).then(|| self.arithmetic.exact_left_quotient(q, v))?
    }
}
