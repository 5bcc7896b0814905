//! The choice of an algorithm, and the limits of each.

use crate::error::check_range;
use crate::{Error, Interleaving, MAX_LINEAR_LENGTH};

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

    /// The descent from which Euclid goes by halves, given the measured one.
    pub(super) fn half_gcd_from(self, measured: usize, radius: usize) -> usize {
        match self {
            Self::Euclid => usize::MAX,
            Self::HalfGcd => measured.min(radius).max(2),
            Self::Auto | Self::Linear => measured,
        }
    }
}
