//! The poly-skew weight, of one word and of several.

use gf::Field;
use orepoly::OrePoly;

use crate::{Error, Interleaving, Support};

impl<F: Field> Support<F> {
    /// The poly-skew weight N − deg gcrd(P, ψ⁻¹(word)). It is the Hamming, rank, sum-rank or skew
    /// weight in the family of each.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn weight(&self, word: &[F::Element]) -> Result<usize, Error> {
        self.joint_weight(word, Interleaving::None)
    }

    /// The weight of x − y.
    ///
    /// # Errors
    /// As [`Support::weight`].
    pub fn distance(&self, x: &[F::Element], y: &[F::Element]) -> Result<usize, Error> {
        self.check_words(x, 1)?;
        self.check_words(y, 1)?;
        let mut difference = x.to_vec();
        self.field().sub_slice(&mut difference, y);
        self.weight(&difference)
    }

    /// The monic V of least degree with V·ψ⁻¹(word) ≡ 0 mod P. Its degree is the word's weight.
    ///
    /// # Errors
    /// As [`Support::weight`].
    pub fn annihilator(&self, word: &[F::Element]) -> Result<OrePoly<F>, Error> {
        Ok(self.ring().annihilator(&self.lift(word)?, self.lclm())?)
    }

    /// The joint weight of an interleaved word.
    ///
    /// # Errors
    /// If the words have the wrong length, or are over another field.
    pub fn joint_weight(
        &self,
        words: &[F::Element],
        interleaving: Interleaving,
    ) -> Result<usize, Error> {
        self.check_words(words, interleaving.checked(self.length())?.words())?;
        if let Interleaving::Horizontal(_) = interleaving {
            let annihilators = words.chunks(self.length()).map(|word| self.annihilator(word));
            let lclm = self.ring().left_lcm_of(&annihilators.collect::<Result<Vec<_>, _>>()?);
            return Ok(lclm.degree().unwrap_or(0));
        }
        Ok(self.length() - self.common_divisor(words)?.degree().unwrap_or(0))
    }

    /// The gcrd of P and the lifts of any number of words.
    pub(crate) fn common_divisor(&self, words: &[F::Element]) -> Result<OrePoly<F>, Error> {
        let narrow = |divisor, word| Ok(self.ring().right_gcd(&divisor, &self.lift(word)?));
        words.chunks(self.length()).try_fold(self.lclm().clone(), narrow)
    }
}
