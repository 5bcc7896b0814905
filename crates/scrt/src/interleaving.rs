//! Words that share the structure of their errors.

use crate::error::check_range;
use crate::{Error, MAX_INTERLEAVED_LENGTH};

/// How many words make one interleaved word, and what their errors share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interleaving {
    /// One word.
    #[default]
    None,
    /// One polynomial annihilates every error: for Gabidulin codes, they share their values.
    /// The joint weight is the degree of the lclm of the annihilators.
    Horizontal(usize),
    /// Every error is a left multiple of one right divisor of P: for Gabidulin codes, they share
    /// their locations. The joint weight is N − deg gcrd(P, E_1, …, E_s).
    Vertical(usize),
}

impl Interleaving {
    /// The number s of words.
    pub fn words(self) -> usize {
        match self {
            Self::None => 1,
            Self::Horizontal(words) | Self::Vertical(words) => words,
        }
    }

    /// Checks the number of words of this length, and returns the simplest equivalent.
    pub(crate) fn checked(self, length: usize) -> Result<Self, Error> {
        check_range(
            "the number of interleaved words",
            1,
            MAX_INTERLEAVED_LENGTH / length,
            self.words(),
        )?;
        Ok(if self.words() == 1 { Self::None } else { self })
    }

    /// How many times the rows and the columns of a class's matrix are repeated.
    pub(crate) fn repeats(self) -> (usize, usize) {
        match self {
            Self::Vertical(words) => (words, 1),
            _ => (1, self.words()),
        }
    }
}
