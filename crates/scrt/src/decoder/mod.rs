//! Decoders: lift the word, take out the erasures, solve the key equation, and check.

mod erasures;
mod interleaved;
mod key_equation;
mod outcome;

use std::sync::Arc;

pub use erasures::Erasures;
use gf::Field;
use interleaved::Solution;
pub(crate) use key_equation::Shifts;
use key_equation::{Coefficients, KeyEquation};
use orepoly::OrePoly;
use orepoly::internal::{Cutoffs, Workspace};
pub use outcome::{Decoded, Explanation};

use crate::error::check_range;
use crate::{Code, Error, Interleaving, MAX_LINEAR_LENGTH, parallel};

/// How to solve the key equation of one word. Every variant gives the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the code.
    #[default]
    Auto,
    /// The paper's Algorithm 4, by a kernel: O(N³).
    Linear,
    /// The extended Euclidean algorithm: O(N²).
    Euclid,
    /// The half-gcd, even on short codes: O(N^1.59) once N is well above θ's order.
    HalfGcd,
}

impl Algorithm {
    /// Checks the limits of a decoder from a code's length and dimension alone, so that a request
    /// past them can be refused before the code's long set-up.
    ///
    /// # Errors
    /// If [`Algorithm::Linear`] meets an N past [`MAX_LINEAR_LENGTH`], or interleaving meets such
    /// an N − K, no words or too many.
    pub fn check_limits(
        self,
        interleaving: Interleaving,
        length: usize,
        dimension: usize,
    ) -> Result<(), Error> {
        if self == Self::Linear {
            check_range(
                "the length N, within the limit of the linear algorithm,",
                1,
                MAX_LINEAR_LENGTH,
                length,
            )?;
        }
        if interleaving.checked(length.max(1))? == Interleaving::None {
            return Ok(());
        }
        let redundancy = length.saturating_sub(dimension);
        check_range(
            "the redundancy N − K, within the limit of interleaved decoding,",
            0,
            MAX_LINEAR_LENGTH,
            redundancy,
        )?;
        // The system has about s·(N − K)²/4 entries at its largest.
        let most = 2 * MAX_LINEAR_LENGTH.pow(2) / redundancy.max(1).pow(2);
        check_range(
            "the number of interleaved words, within its limit at this redundancy,",
            1,
            most,
            interleaving.words(),
        )
    }
}

/// A decoder with its settings and its scratch space. Clone it for each thread.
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
    /// The annihilator A of the row erasures and the divisor M of the column erasures.
    erasures: Option<Arc<(OrePoly<F>, OrePoly<F>)>>,
    /// Shared with the code, or with the clones that have the same erasures.
    shifts: Shifts<F>,
    work: Workspace<F>,
}

impl<F: Field> Decoder<F> {
    pub(crate) fn new(code: &Code<F>) -> Self {
        let (algorithm, interleaving) = Default::default();
        Self {
            code: code.clone(),
            algorithm,
            interleaving,
            erasures: None,
            shifts: code.shifts.clone(),
            work: Workspace::new(code.ring()),
        }
    }

    /// Chooses the algorithm for single words. Interleaved words are always solved by a kernel.
    ///
    /// # Errors
    /// As [`Algorithm::check_limits`].
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Result<Self, Error> {
        algorithm.check_limits(self.interleaving, self.code.length(), self.code.dimension())?;
        let measured = Cutoffs::of(self.code.ring()).gcd;
        self.work.cutoffs.gcd = match algorithm {
            Algorithm::Euclid => usize::MAX,
            Algorithm::HalfGcd => measured.min(self.code.decoding_radius()).max(2),
            Algorithm::Auto | Algorithm::Linear => measured,
        };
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
        let erasures = Some(Arc::new(erasures.polynomials()?));
        Ok(Self { erasures, shifts: Shifts::default(), ..self })
    }

    /// The highest weight that it returns, ⌊s·(N − K − ρ − γ)/(s + 1)⌋ for s words; or `None`
    /// with too many erasures.
    pub fn radius(&self) -> Option<usize> {
        let words = self.interleaving.words();
        let equation = Self::equation(&self.code, self.erasures.as_deref(), &self.shifts)?;
        Some(words * equation.redundancy() / (words + 1))
    }

    /// Decodes a word.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn decode(&mut self, word: &[F::Element]) -> Result<Option<Decoded<F>>, Error> {
        let Some((messages, weight)) = self.run(word, None)? else { return Ok(None) };
        Ok(Some(self.complete(word, messages, weight)))
    }

    /// The messages alone, one for each interleaved word. It saves encoding them again.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn decode_messages(
        &mut self,
        word: &[F::Element],
    ) -> Result<Option<Vec<OrePoly<F>>>, Error> {
        Ok(self.run(word, None)?.map(|(messages, _)| messages))
    }

    /// [`Decoder::decode`] on each word, on all threads.
    ///
    /// # Errors
    /// The first error of any word.
    pub fn decode_batch<W: AsRef<[F::Element]> + Sync>(
        &self,
        words: &[W],
    ) -> Result<Vec<Option<Decoded<F>>>, Error> {
        parallel::map(
            words.len(),
            || self.clone(),
            |decoder, index| decoder.decode(words[index].as_ref()),
        )
        .into_iter()
        .collect()
    }

    /// [`Decoder::decode`], with the polynomials on the way.
    ///
    /// # Errors
    /// As [`Decoder::decode`].
    pub fn explain(&mut self, word: &[F::Element]) -> Result<Explanation<F>, Error> {
        let mut steps = Explanation {
            lifts: Vec::new(),
            annihilator: None,
            products: Vec::new(),
            decoded: None,
        };
        let found = self.run(word, Some(&mut steps))?;
        steps.decoded = found.map(|(messages, weight)| self.complete(word, messages, weight));
        if let Some(v) = &mut steps.annihilator {
            let (ring, modulus) = (
                self.code.ring(),
                self.erasures.as_ref().map_or(self.code.support().lclm(), |e| &e.1),
            );
            *v = ring.scale(
                v,
                v.coefficients().iter().find_map(|&c| ring.field().inv(c)).unwrap_or_default(),
            );
            steps.products =
                steps.lifts.iter().flat_map(|y| ring.right_rem(&ring.mul(v, y), modulus)).collect();
        }
        Ok(steps)
    }

    /// With erasures, A·Y mod M is a word of length N − γ in a code of dimension K + ρ.
    fn equation<'a>(
        code: &'a Code<F>,
        erasures: Option<&'a (OrePoly<F>, OrePoly<F>)>,
        shifts: &'a Shifts<F>,
    ) -> Option<KeyEquation<'a, F>> {
        let (rho, modulus) =
            erasures.map_or((Some(0), code.support().lclm()), |(a, m)| (a.degree(), m));
        let dimension = code.dimension() + rho?;
        (Some(dimension) <= modulus.degree()).then(|| KeyEquation {
            modulus: modulus.coefficients(),
            dimension,
            shifts,
        })
    }

    fn run(
        &mut self,
        word: &[F::Element],
        mut steps: Option<&mut Explanation<F>>,
    ) -> Result<Option<Found<F>>, Error> {
        let Self { code, erasures, shifts, work, .. } = self;
        code.support().check_words(word, self.interleaving.words())?;
        let Some(equation) = Self::equation(code, erasures.as_deref(), shifts) else {
            return Ok(None);
        };
        let row_annihilator = erasures.as_deref().map(|(a, _)| a.coefficients());

        let lift = |word| {
            let y = code.support().lift_in(work, word);
            let Some(a) = row_annihilator else { return y };
            let product = equation.product(work, a, &y);
            work.give([y]);
            product
        };
        let lifts: Vec<_> = word.chunks(code.length()).map(lift).collect();
        let (locator, found) = match self.interleaving {
            Interleaving::None => solve(equation, work, self.algorithm, &lifts[0]),
            Interleaving::Horizontal(_) => split::<F>(equation.horizontal(work, &lifts)),
            Interleaving::Vertical(_) => split::<F>(equation.vertical(work, &lifts)),
        };
        if let Some(steps) = &mut steps {
            steps.lifts = lifts.iter().map(|y| OrePoly::new(&y[..])).collect();
            let annihilates =
                !locator.is_empty() && !matches!(self.interleaving, Interleaving::Vertical(_));
            steps.annihilator = annihilates.then(|| OrePoly::new(&locator[..]));
        }
        let weight = locator.len().saturating_sub(1);
        work.give(lifts.into_iter().chain([locator]));

        let message = |f: Coefficients<F>| {
            let message = match row_annihilator {
                Some(a) => work.exact_left_quotient(&f, a),
                None => Some(f.clone()),
            };
            work.give([f]);
            message.map(OrePoly::new)
        };
        Ok(found
            .and_then(|found| found.into_iter().map(message).collect())
            .map(|messages| (messages, weight)))
    }

    fn complete(
        &mut self,
        word: &[F::Element],
        messages: Vec<OrePoly<F>>,
        weight: usize,
    ) -> Decoded<F> {
        let (support, mut error) = (self.code.support(), word.to_vec());
        let mut codeword = vec![support.field().zero(); word.len()];
        for (message, out) in messages.iter().zip(codeword.chunks_mut(support.length())) {
            support.residues_into(&mut self.work, message.coefficients(), out);
        }
        support.field().sub_slice(&mut error, &codeword);
        Decoded { messages, codeword, error, weight }
    }
}

/// The messages, and the weight of the error.
type Found<F> = (Vec<OrePoly<F>>, usize);

/// The locator, which is empty if there is none, and the messages if they pass the checks.
type Attempt<F> = (Coefficients<F>, Option<Vec<Coefficients<F>>>);

fn split<F: Field>(solution: Option<Solution<F>>) -> Attempt<F> {
    solution.map_or((Vec::new(), None), |(locator, messages)| (locator, Some(messages)))
}

fn solve<F: Field>(
    equation: KeyEquation<'_, F>,
    work: &mut Workspace<F>,
    algorithm: Algorithm,
    y: &[F::Element],
) -> Attempt<F> {
    let (v, message) = match algorithm {
        _ if y.len() <= equation.dimension => {
            let one = [work.ring().field().one()];
            (work.copy(&one), Some(work.copy(y)))
        }
        Algorithm::Linear => equation
            .by_kernel(work, y)
            .map_or_else(Default::default, |solution| equation.candidate(work, solution)),
        _ => equation.by_euclid(work, y),
    };
    (v, message.map(|f| vec![f]))
}
