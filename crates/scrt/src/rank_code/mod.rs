//! Codes in the rank metric whose decoders can fail within their radius: the extended Gabidulin
//! and the q-CRT codes. They share the metric, the channel and the odds of ranks.

mod extended;
mod odds;
mod q_crt;
mod random;
mod scheme;

use std::fmt;
use std::sync::{Arc, OnceLock};

use extended::Extended;
use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::{Extension, OrePoly, OreRing};
use q_crt::QCrt;
pub use random::{best_auxiliary_degree, fixed_moduli, lowest_fixed_degrees, points_of_rank};

use crate::channel::check_weight;
use crate::code::check_message;
use crate::decoder::Found;
use crate::scheme::Frame;
use crate::{Decoded, Error, Family};

/// The most field elements in the matrices that a [`RankCode`] decodes with.
pub const MAX_RANK_CODE_ENTRIES: usize = 1 << 24;

/// An extended Gabidulin code or a q-CRT code. The weight of a word is the rank of its N symbols
/// over the fixed field. Cloning is cheap.
///
/// Up to the radius, decoding succeeds with a known probability. What it returns has been checked,
/// and is the only nearest codeword.
///
/// ```
/// use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
/// use scrt::gf::{Binary64, Field};
/// use scrt::{OreRing, RankCode};
///
/// let (field, rng) = (Binary64::conway(43)?, &mut SmallRng::seed_from_u64(1));
/// let points: Vec<_> = (0..104).map(|_| field.random(rng)).collect();
/// let code = RankCode::extended_gabidulin(&OreRing::new(field, 1), &points, 3)?;
/// assert_eq!(code.decoding_radius(), 40);
/// assert!(code.log2_failure_probability(36)? < -128.0);
///
/// let error = code.random_error(36, rng)?;
/// assert_eq!(code.decode(&error)?.expect("failures are rare").error(), error);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct RankCode<F: Field>(Arc<Shared<F>>);

struct Shared<F: Field> {
    ring: OreRing<F>,
    /// The field over the one that θ fixes.
    extension: Extension<F>,
    /// Where each block starts, and then N.
    offsets: Vec<usize>,
    dimension: usize,
    kind: Kind<F>,
    /// The parity-check matrix, in reduced echelon form.
    checks: OnceLock<Matrix<F>>,
}

enum Kind<F: Field> {
    Extended(Extended<F>),
    QCrt(QCrt<F>),
}

impl<F: Field> RankCode<F> {
    /// The words (f(g_1), …, f(g_N)) under operator evaluation, for deg f < K. The points may be
    /// dependent, repeated or zero. An augmented Gabidulin code is one whose extra points are zero.
    ///
    /// If the points have rank N', the distance is N' − K + 1, and the radius is the lesser of
    /// ⌊(N − K)/2⌋ and N' − K.
    ///
    /// # Errors
    /// Unless 1 ≤ K ≤ N', or if N·N' is past [`MAX_RANK_CODE_ENTRIES`].
    pub fn extended_gabidulin(
        ring: &OreRing<F>,
        points: &[F::Element],
        dimension: usize,
    ) -> Result<Self, Error> {
        let extension = over_fixed_field(ring)?;
        let kind = Kind::Extended(Extended::new(ring, &extension, points, dimension)?);
        Ok(Self::of(ring, extension, (0..=points.len()).collect(), dimension, kind))
    }

    /// The residues of f·A modulo coprime moduli over the fixed field, for deg f < K, after
    /// Gaborit, Garnier and Ruatta.
    ///
    /// If A has degree α and θ has order r, the radius is the lesser of N − K − α and
    /// ⌊r·α/(K + α)⌋.
    ///
    /// # Errors
    /// If a monic modulus has a coefficient outside the fixed field, A is zero, K + α > N, or the
    /// decoder's system is past [`MAX_RANK_CODE_ENTRIES`]; and as [`Support::new`](crate::Support::new).
    pub fn q_crt(
        ring: &OreRing<F>,
        moduli: &[OrePoly<F>],
        auxiliary: &OrePoly<F>,
        dimension: usize,
    ) -> Result<Self, Error> {
        let code = QCrt::new(ring, moduli, auxiliary, dimension)?;
        let offsets = code.support.frame().offsets.to_vec();
        Ok(Self::of(ring, over_fixed_field(ring)?, offsets, dimension, Kind::QCrt(code)))
    }

    fn of(
        ring: &OreRing<F>,
        extension: Extension<F>,
        offsets: Vec<usize>,
        dimension: usize,
        kind: Kind<F>,
    ) -> Self {
        let (ring, checks) = (ring.clone(), OnceLock::new());
        Self(Arc::new(Shared { ring, extension, offsets, dimension, kind, checks }))
    }

    /// The family.
    pub fn family(&self) -> Family {
        match self.0.kind {
            Kind::Extended(_) => Family::ExtendedGabidulin,
            Kind::QCrt(_) => Family::QCrt,
        }
    }

    /// The ring of the messages.
    pub fn ring(&self) -> &OreRing<F> {
        &self.0.ring
    }

    /// N.
    pub fn length(&self) -> usize {
        self.frame().length()
    }

    /// K.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// The highest weight that [`RankCode::decode`] returns.
    pub fn decoding_radius(&self) -> usize {
        match &self.0.kind {
            Kind::Extended(code) => code.radius,
            Kind::QCrt(code) => code.radius,
        }
    }

    /// The minimum distance, which is not known of a q-CRT code.
    pub fn minimum_distance(&self) -> Option<usize> {
        match &self.0.kind {
            Kind::Extended(code) => Some(code.rank() - self.dimension() + 1),
            Kind::QCrt(_) => None,
        }
    }

    /// The codeword of a message.
    ///
    /// # Errors
    /// If the message has degree K or more, or is over another field.
    pub fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        check_message(message.degree(), self.dimension())?;
        self.ring().check(message)?;
        match &self.0.kind {
            Kind::Extended(code) => Ok(code.encode(message)),
            Kind::QCrt(code) => code.encode(message),
        }
    }

    /// The rank of a word over the fixed field.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn weight(&self, word: &[F::Element]) -> Result<usize, Error> {
        self.frame().check_words(word, 1)?;
        Ok(self.0.extension.rank(word))
    }

    /// Uniform among the words of exactly this rank.
    ///
    /// # Errors
    /// [`Error::Weight`] if it exceeds N or r.
    pub fn random_error<R: Rng + ?Sized>(
        &self,
        weight: usize,
        rng: &mut R,
    ) -> Result<Vec<F::Element>, Error> {
        self.check_weight(weight)?;
        Ok(self.0.extension.random_vector(self.length(), weight, rng)?)
    }

    /// The only nearest codeword, if the decoder finds it within the radius.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn decode(&self, word: &[F::Element]) -> Result<Option<Decoded<F>>, Error> {
        let Some(found) = self.find(word)? else { return Ok(None) };
        let codeword = self.encode(&found.messages[0])?;
        Ok(Some(Decoded::new(self.ring().field(), word, codeword, found)))
    }

    /// The base-2 logarithm of the chance that a uniform error of this rank is not corrected. It
    /// is 0 beyond the radius, and −∞ where decoding cannot fail.
    ///
    /// For an extended Gabidulin code it is exact. A q-CRT code fails if the top of the lift does
    /// not span the error's support, whose chance is exact, or else if a linear system has many
    /// solutions, whose chance is taken to be that of a random matrix.
    ///
    /// # Errors
    /// As [`RankCode::random_error`].
    pub fn log2_failure_probability(&self, weight: usize) -> Result<f64, Error> {
        self.check_weight(weight)?;
        let odds = odds::Odds::over(self.0.extension.subfield());
        Ok(match &self.0.kind {
            _ if weight > self.decoding_radius() => 0.0,
            Kind::Extended(code) => code.log2_failure(odds, weight),
            Kind::QCrt(code) => code.log2_failure(odds, weight),
        })
    }

    fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error> {
        self.frame().check_words(word, 1)?;
        match &self.0.kind {
            Kind::Extended(code) => code.find(word),
            Kind::QCrt(code) => Ok(code.find(&self.0.extension, word)),
        }
    }

    fn frame(&self) -> Frame<'_, F> {
        Frame { ring: self.ring(), offsets: &self.0.offsets }
    }

    fn highest_weight(&self) -> usize {
        self.length().min(self.ring().order())
    }

    fn check_weight(&self, weight: usize) -> Result<(), Error> {
        check_weight(&[weight.min(self.highest_weight())], weight)
    }
}

fn over_fixed_field<F: Field>(ring: &OreRing<F>) -> Result<Extension<F>, Error> {
    Ok(match ring.order() {
        1 => Extension::over(ring.field(), ring.field().spec())?,
        _ => Extension::new(ring.field(), ring.fixed_degree())?,
    })
}

impl<F: Field> fmt::Debug for RankCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RankCode")
            .field("ring", self.ring())
            .field("family", &self.family())
            .field("length", &self.length())
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}
