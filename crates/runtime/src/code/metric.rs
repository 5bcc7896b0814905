//! The metric of a code.

use gf::BigUint;
use scrt::Interleaving;
use scrt::internal::Sharing;

use crate::erased::dispatch;
use crate::{Code, Result, Vector};

impl Code {
    /// The weight of a word in the family's metric.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn weight(&self, word: &Vector) -> Result<usize> {
        self.joint_weight(word, Interleaving::None)
    }

    /// The weight of x − y.
    ///
    /// # Errors
    /// As [`Code::weight`].
    pub fn distance(&self, x: &Vector, y: &Vector) -> Result<usize> {
        self.weight(&x.try_sub(y)?)
    }

    /// The joint weight of interleaved words, which lie one after another.
    ///
    /// # Errors
    /// As [`Code::weight`].
    pub fn joint_weight(&self, words: &Vector, interleaving: Interleaving) -> Result<usize> {
        Ok(dispatch!(&self.scheme, |code| code
            .weight(words.on(code.frame().ring.field())?, interleaving))?)
    }

    /// The weights that occur, ascending.
    ///
    /// # Errors
    /// If a modulus is past [`orepoly::MAX_FACTOR_DEGREE`].
    pub fn weights(&self) -> Result<Vec<usize>> {
        self.joint_weights(Interleaving::None)
    }

    /// The joint weights that occur, ascending.
    ///
    /// # Errors
    /// If there are no words or too many, and as [`Code::weights`].
    pub fn joint_weights(&self, interleaving: Interleaving) -> Result<Vec<usize>> {
        let sharing = Sharing { interleaving, full_words: false };
        Ok(dispatch!(&self.scheme, |code| code.weights(sharing))?)
    }

    /// The exact minimum distance.
    ///
    /// # Errors
    /// If it is not known for the family, and as [`Code::weights`].
    pub fn minimum_distance(&self) -> Result<usize> {
        Ok(dispatch!(&self.scheme, |code| code.minimum_distance())?)
    }

    /// The monic V of least degree with V·ψ⁻¹(word) ≡ 0 mod P. Its degree is the word's weight.
    ///
    /// # Errors
    /// As [`Code::lift`].
    #[cfg(feature = "algebra")]
    pub fn annihilator(&self, word: &Vector) -> Result<crate::Polynomial> {
        self.lift(word)?.annihilator(&self.lclm()?)
    }

    /// Whether P is an lclm of irreducibles.
    ///
    /// # Errors
    /// If the family is not one of residues, and as [`Code::weights`].
    pub fn is_completely_reducible(&self) -> Result<bool> {
        Ok(dispatch!(&self.scheme, |code| {
            code.residue_code("complete reducibility")?.support().is_completely_reducible()
        })?)
    }

    /// The exact number of words of each weight from 0 to `heaviest`, or to N if that is less.
    ///
    /// # Errors
    /// Unless [`Code::is_completely_reducible`].
    pub fn sphere_sizes(&self, heaviest: usize) -> Result<Vec<BigUint>> {
        Ok(dispatch!(&self.scheme, |code| {
            code.residue_code("counting the words of a weight")?.support().sphere_sizes(heaviest)
        })?)
    }
}
