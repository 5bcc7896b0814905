//! Random extended Gabidulin and q-CRT codes, and how often a decoder fails.

use gf::rand::Rng;
use scrt::internal::{best_auxiliary_degree, fixed_moduli, lowest_fixed_degrees, points_of_rank};

use crate::erased::dispatch;
use crate::{Code, Definition, Polynomial, PolynomialRing, Result, Vector};

impl Definition {
    /// Points that are uniform among those of this length and this rank.
    ///
    /// # Errors
    /// If the length is past its limit, or the rank is 0 or exceeds it or the order of θ.
    pub fn random_extended_gabidulin(
        ring: &PolynomialRing,
        length: usize,
        rank: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        Ok(Self::ExtendedGabidulin(dispatch!(&ring.0, |ring| {
            Vector::of(ring.field(), points_of_rank(ring, length, rank, rng)?)
        })))
    }

    /// Random moduli of these degrees over the fixed field, irreducible up to degree 32, and a
    /// uniform monic A of degree α.
    ///
    /// # Errors
    /// If the fixed field has too few irreducibles of some degree.
    pub fn random_q_crt(
        ring: &PolynomialRing,
        degrees: &[usize],
        auxiliary_degree: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        let moduli =
            dispatch!(&ring.0, |ring| Polynomial::all_of(ring, fixed_moduli(ring, degrees, rng)?));
        Ok(Self::QCrt(moduli, ring.random_monic(auxiliary_degree, rng)?))
    }

    /// For [`Definition::random_q_crt`]: the lowest degrees that reach a length, and the least α
    /// that gives the greatest radius at a dimension.
    ///
    /// # Errors
    /// If the length is past its limit.
    pub fn q_crt_degrees(
        ring: &PolynomialRing,
        length: usize,
        dimension: usize,
    ) -> Result<(Vec<usize>, usize)> {
        let degrees = dispatch!(&ring.0, |ring| lowest_fixed_degrees(ring, length))?;
        Ok((degrees, best_auxiliary_degree(length, ring.order(), dimension)))
    }
}

impl Code {
    /// The base-2 logarithm of the chance that a random error of this weight is not corrected. It
    /// is 0 beyond the radius. Within it, it is −∞ but in the families of [`scrt::RankCode`].
    ///
    /// # Errors
    /// If the weight does not occur, and as [`Code::weights`].
    pub fn log2_failure_probability(&self, weight: usize) -> Result<f64> {
        Ok(dispatch!(&self.scheme, |code| code.log2_failure_probability(weight))?)
    }
}
