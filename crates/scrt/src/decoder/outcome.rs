//! What a decoder returns.

use gf::Field;
use orepoly::OrePoly;

use super::Found;

/// A word split into a codeword and an error. For an interleaved word, the codeword and the error
/// are those of its words, one after another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decoded<F: Field> {
    pub(super) messages: Vec<OrePoly<F>>,
    pub(super) codeword: Vec<F::Element>,
    pub(super) error: Vec<F::Element>,
    pub(super) weight: usize,
}

impl<F: Field> Decoded<F> {
    pub(crate) fn new(
        field: &F,
        word: &[F::Element],
        codeword: Vec<F::Element>,
        found: Found<F>,
    ) -> Self {
        let mut error = word.to_vec();
        field.sub_slice(&mut error, &codeword);
        Self { messages: found.messages, codeword, error, weight: found.weight }
    }

    /// The message; the first one, if words are interleaved.
    pub fn message(&self) -> &OrePoly<F> {
        &self.messages[0]
    }

    /// The message of each interleaved word.
    pub fn messages(&self) -> &[OrePoly<F>] {
        &self.messages
    }

    /// The codeword.
    pub fn codeword(&self) -> &[F::Element] {
        &self.codeword
    }

    /// The word minus the codeword.
    pub fn error(&self) -> &[F::Element] {
        &self.error
    }

    /// The weight of the error: the joint weight if words are interleaved, and with erasures the
    /// weight t of what they do not explain.
    pub fn weight(&self) -> usize {
        self.weight
    }
}

/// The polynomials on the way to a message, in the paper's letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Explanation<F: Field> {
    /// Y = ψ⁻¹(y), for each word. With erasures it is A·Y mod M.
    pub lifts: Vec<OrePoly<F>>,
    /// V, if the key equation has a solution, scaled as in the paper so that its lowest
    /// coefficient is 1. Vertical interleaving has none.
    pub annihilator: Option<OrePoly<F>>,
    /// Q = V·Y mod P for each word, if there is a V.
    pub products: Vec<OrePoly<F>>,
    /// The outcome.
    pub decoded: Option<Decoded<F>>,
}
