//! The steps of decoding: lift the word, take out the erasures, solve the key equation, and check.

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::Arithmetic;

use super::key_equation::{Candidate, KeyEquation};
use super::{Algorithm, Decoded, Decoder, Explanation};
use crate::support::Modulus;
use crate::{Error, Interleaving};

/// The nearest codeword.
#[derive(Debug)]
pub struct Found<F: Field> {
    /// The message of each interleaved word.
    pub messages: Vec<OrePoly<F>>,
    /// The weight of the error.
    pub weight: usize,
}

impl<F: Field> Decoder<F> {
    /// M, which is P without column erasures.
    pub(super) fn modulus(&self) -> &Modulus<F> {
        self.known.as_ref().map_or(self.code.support().modulus(), |known| &known.divisor)
    }

    /// A, if there are erasures.
    pub(super) fn row_annihilator(&self) -> Option<&[F::Element]> {
        self.known.as_ref().map(|known| known.annihilator.coefficients())
    }

    /// With erasures, A·Y mod M is a word of length N − γ in a code of dimension K + ρ. With too
    /// many there is no such code.
    pub(super) fn equation(&self) -> Option<KeyEquation<'_, F>> {
        let dimension = self.code.dimension() + self.row_annihilator().map_or(0, |a| a.len() - 1);
        let mut arithmetic = Arithmetic::new(self.code.ring());
        arithmetic.cutoffs.gcd =
            self.algorithm.half_gcd_from(arithmetic.cutoffs.gcd, self.code.decoding_radius());
        let equation = KeyEquation { arithmetic, modulus: self.modulus(), dimension };
        (dimension < equation.m().len()).then_some(equation)
    }

    /// The Y of each word, or A·Y mod M.
    fn lifts(&self, equation: &KeyEquation<'_, F>, words: &[F::Element]) -> Vec<Buffer<F>> {
        let lift = |word| {
            let y = self.code.support().lift_unchecked(word);
            self.row_annihilator().map(|a| equation.product(a, &y)).unwrap_or(y)
        };
        words.chunks(self.code.length()).map(lift).collect()
    }

    fn solve(&self, equation: &KeyEquation<'_, F>, lifts: &[Buffer<F>]) -> Option<Candidate<F>> {
        let y = &lifts[0];
        match (self.interleaving, self.algorithm) {
            (Interleaving::Horizontal(_), algorithm) => equation.horizontal(lifts, algorithm),
            (Interleaving::Vertical(_), algorithm) => equation.vertical(lifts, algorithm),
            _ if equation.top(y).is_empty() => {
                Some(Candidate::of_one_word(equation.arithmetic.one(), Some(Buffer::copy(y))))
            }
            (_, Algorithm::Linear) => equation.by_kernel(y),
            _ => Some(equation.by_euclid(y)),
        }
    }

    /// Divides A out of the candidate's messages.
    fn accept(&self, equation: &KeyEquation<'_, F>, candidate: &Candidate<F>) -> Option<Found<F>> {
        let message = |f: &Buffer<F>| match self.row_annihilator() {
            Some(a) => equation.arithmetic.exact_left_quotient(f, a).map(OrePoly::new),
            None => Some(OrePoly::new(&f[..])),
        };
        let candidates = candidate.messages.as_ref()?;
        let mut messages = Vec::with_capacity(candidates.len());
        for f in candidates {
            messages.push(self.code.message_of(message(f)?));
        }
        Some(Found { messages, weight: candidate.locator.len() - 1 })
    }

    pub(crate) fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error> {
        self.code.support().check_words(word, self.interleaving.words())?;
        if let (Algorithm::Auto, Interleaving::None, None) =
            (self.algorithm, self.interleaving, &self.known)
            && let Some(found) = self.code.find_by_tables(word)
        {
            return Ok(found);
        }
        Ok(self.equation().and_then(|equation| {
            let candidate = self.solve(&equation, &self.lifts(&equation, word))?;
            self.accept(&equation, &candidate)
        }))
    }

    /// Adds the codeword and the error.
    pub(crate) fn complete(&self, word: &[F::Element], found: Found<F>) -> Decoded<F> {
        let support = self.code.support();
        let mut codeword = vec![support.field().zero(); word.len()];
        for (message, out) in found.messages.iter().zip(codeword.chunks_mut(support.length())) {
            self.code.encode_into(message.coefficients(), out);
        }
        Decoded::new(support.field(), word, codeword, found)
    }

    /// The same steps, with what each of them gave.
    pub(crate) fn trace(&self, word: &[F::Element]) -> Result<Explanation<F>, Error> {
        self.code.support().check_words(word, self.interleaving.words())?;
        let mut steps = Explanation {
            lifts: Vec::new(),
            annihilator: None,
            products: Vec::new(),
            decoded: None,
        };
        let Some(equation) = self.equation() else { return Ok(steps) };
        let lifts = self.lifts(&equation, word);
        steps.lifts = lifts.iter().map(|y| OrePoly::new(&y[..])).collect();
        let Some(candidate) = self.solve(&equation, &lifts) else { return Ok(steps) };
        steps.decoded = self.accept(&equation, &candidate).map(|found| self.complete(word, found));
        if !matches!(self.interleaving, Interleaving::Vertical(_)) {
            let (field, mut v) = (self.code.field(), candidate.locator);
            let scale = v.iter().find_map(|&c| field.inv(c)).unwrap_or_default();
            field.scale(&mut v, scale);
            steps.products = lifts.iter().map(|y| OrePoly::new(equation.product(&v, y))).collect();
            steps.annihilator = Some(OrePoly::new(v));
        }
        Ok(steps)
    }
}
