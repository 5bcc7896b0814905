//! A code: a support and a dimension.

use std::sync::Arc;

use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::{OrePoly, OreRing};

use crate::error::check_range;
use crate::systematic::Systematic;
use crate::{Error, Support, parallel};

/// Checks that 1 ≤ K ≤ N.
///
/// # Errors
/// If it is not so.
pub fn check_dimension(length: usize, dimension: usize) -> Result<(), Error> {
    check_range("the dimension K, which is at most the length,", 1, length, dimension)
}

pub(crate) fn check_message(degree: Option<usize>, dimension: usize) -> Result<(), Error> {
    let what = "the degree of a message, which is below the dimension,";
    check_range(what, 0, dimension - 1, degree.unwrap_or(0))
}

/// The words ψ(f) with deg f < K. Cloning is cheap.
///
/// ```
/// use scrt::gf::{Field, Prime};
/// use scrt::{Code, Support};
///
/// let field = Prime::conway(11, 1)?;
/// let points: Vec<_> = (0..7).map(|n| field.scalar(n)).collect();
/// let code = Code::new(Support::reed_solomon(&field, points, None)?, 3)?;
/// let message = code.ring().parse("X^2 + 5")?;
/// let mut word = code.encode(&message)?;
/// word[0] = field.zero();
/// assert_eq!(code.decode(&word)?.map(|decoded| decoded.weight()), Some(1));
/// assert_eq!(code.minimum_distance()?, 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Code<F: Field> {
    support: Support<F>,
    dimension: usize,
    pub(crate) systematic: Option<Arc<Systematic<F>>>,
}

impl<F: Field> PartialEq for Code<F> {
    fn eq(&self, other: &Self) -> bool {
        (self.dimension, self.is_systematic(), &self.support)
            == (other.dimension, other.is_systematic(), &other.support)
    }
}

impl<F: Field> Eq for Code<F> {}

impl<F: Field> Code<F> {
    /// The code of dimension K on a support of any family.
    ///
    /// # Errors
    /// Unless 1 ≤ K ≤ N.
    pub fn new(support: Support<F>, dimension: usize) -> Result<Self, Error> {
        Self::check_dimension(support.length(), dimension)?;
        Ok(Self { support, dimension, systematic: None })
    }

    /// The check of [`Code::new`], for use before a long set-up.
    ///
    /// # Errors
    /// Unless 1 ≤ K ≤ N.
    pub fn check_dimension(length: usize, dimension: usize) -> Result<(), Error> {
        check_dimension(length, dimension)
    }

    /// The support.
    pub fn support(&self) -> &Support<F> {
        &self.support
    }

    /// The ring of the messages.
    pub fn ring(&self) -> &OreRing<F> {
        self.support.ring()
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.support.field()
    }

    /// N.
    pub fn length(&self) -> usize {
        self.support.length()
    }

    /// K.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// ⌊(N − K)/2⌋: every error up to this weight is corrected.
    pub fn decoding_radius(&self) -> usize {
        (self.length() - self.dimension) / 2
    }

    /// A uniform message.
    pub fn random_message<R: Rng + ?Sized>(&self, rng: &mut R) -> OrePoly<F> {
        self.ring().random(self.dimension, rng)
    }

    /// The codeword ψ(message), or that which starts with the message if the code is
    /// [systematic](Code::systematic).
    ///
    /// # Errors
    /// If the message has degree K or more, or is over another field.
    pub fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        self.check_message(message)?;
        self.ring().check(message)?;
        let mut word = vec![self.field().zero(); self.length()];
        self.encode_into(message.coefficients(), &mut word);
        Ok(word)
    }

    pub(crate) fn check_message(&self, message: &OrePoly<F>) -> Result<(), Error> {
        check_message(message.degree(), self.dimension)
    }

    /// [`Code::encode`] on each message, on all threads.
    ///
    /// # Errors
    /// The first error of any message.
    pub fn encode_batch(&self, messages: &[OrePoly<F>]) -> Result<Vec<Vec<F::Element>>, Error> {
        parallel::map_each(messages.len(), |index| self.encode(&messages[index]))
            .into_iter()
            .collect()
    }

    /// The K × N matrix whose row i is the codeword of X^i.
    pub fn generator_matrix(&self) -> Matrix<F> {
        let row = |i| self.encode(&self.ring().monomial(self.field().one(), i));
        Matrix::from_rows(self.field(), (0..self.dimension).flat_map(row))
            .expect("codewords have one length")
    }

    /// The (N − K) × N matrix H of full rank with H·word = [`Code::syndrome`].
    pub fn parity_check_matrix(&self) -> Matrix<F> {
        let (field, mut unit) = (self.field(), vec![self.field().zero(); self.length()]);
        let column = |index: usize| {
            unit.fill(field.zero());
            unit[index] = field.one();
            self.syndrome(&unit)
        };
        let columns = (0..self.length()).flat_map(column);
        Matrix::from_rows(field, columns).expect("syndromes have one length").transpose()
    }

    /// The coefficients of degrees K to N − 1 of the word's lift. They vanish on codewords alone.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn syndrome(&self, word: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        let lift = self.support.lift(word)?;
        Ok((self.dimension..self.length()).map(|degree| lift.coefficient(degree)).collect())
    }

    /// The one error within the decoding radius that has this [syndrome](Code::syndrome), or
    /// `None` if there is none.
    ///
    /// # Errors
    /// Unless the syndrome is N − K elements of the field.
    pub fn decode_syndrome(
        &self,
        syndrome: &[F::Element],
    ) -> Result<Option<Vec<F::Element>>, Error> {
        let decoded = self.decode(&self.word_of_syndrome(syndrome)?)?;
        Ok(decoded.map(|decoded| decoded.error().to_vec()))
    }

    /// The word whose lift is the syndrome times X^K.
    pub(crate) fn word_of_syndrome(
        &self,
        syndrome: &[F::Element],
    ) -> Result<Vec<F::Element>, Error> {
        self.support.frame().check_syndrome(syndrome, self.dimension)?;
        let lift = [&vec![self.field().zero(); self.dimension], syndrome].concat();
        self.support.residues(&OrePoly::new(lift))
    }
}
