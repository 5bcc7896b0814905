//! The choice of an algorithm, and the limits of each.

use crate::error::check_range;
use crate::{Error, Interleaving, MAX_LINEAR_LENGTH};

/// How to solve the key equation. Every variant gives the same result. On interleaved words, all
/// but [`Algorithm::Linear`] are row reduction.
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
    /// The half-gcd, even on short codes: O(N log² N) once N is well above θ's order.
    HalfGcd,
}

impl Algorithm {
    /// Checks the limits of a decoder from a code's length and dimension alone, so that a request
    /// past them can be refused before the code's long set-up.
    ///
    /// # Errors
    /// If there are no interleaved words or too many, or the system of [`Algorithm::Linear`] is too
    /// large: N must be at most [`MAX_LINEAR_LENGTH`], and s·(N − K)² at most twice its square.
    pub fn check_limits(
        self,
        interleaving: Interleaving,
        length: usize,
        dimension: usize,
    ) -> Result<(), Error> {
        let words = interleaving.checked(length.max(1))?.words();
        if self != Self::Linear {
            return Ok(());
        }
        let what = "the length N, within the limit of the linear algorithm,";
        check_range(what, 1, MAX_LINEAR_LENGTH, length)?;
        // The system has about s·(N − K)²/4 entries at its largest.
        let most = 2 * MAX_LINEAR_LENGTH.pow(2) / length.saturating_sub(dimension).max(1).pow(2);
        let what = "the number of interleaved words, within the limit of the linear algorithm,";
        check_range(what, 1, most, words)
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
