//! The description of a code, which costs nothing to make.

use std::any::Any;
use std::sync::Arc;

use gf::rand::Rng;
use orepoly::OreRing;
use scrt::internal::{Scheme, check_dimension, check_length, leading_blocks, refusal};
use scrt::{Family, RankCode, Support};

use crate::erased::{Backend, dispatch};
use crate::error::mixed;
use crate::{Code, Element, Field, Polynomial, PolynomialRing, Result, Vector};

/// A code's family with what that family needs, not yet checked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Definition {
    /// The moduli P_i. Block i of a codeword is f mod P_i.
    SkewCrt(Vec<Polynomial>),
    /// The points b. A symbol is f mod (X − b).
    SkewReedSolomon(Vector),
    /// The points b. A symbol is Σ f_i·θ^i(b).
    Gabidulin(Vector),
    /// Each class c with its points b. A symbol is Σ f_i·θ^i(b)·θ^(i−1)(c)⋯θ(c)·c.
    LinearizedReedSolomon(Vec<(Element, Vector)>),
    /// The points b, and the multipliers v of a generalized code. A symbol is v·f(b).
    ReedSolomon(Vector, Option<Vector>),
    /// The points, which may be dependent: see [`scrt::RankCode::extended_gabidulin`].
    ExtendedGabidulin(Vector),
    /// The moduli over the fixed field, and the polynomial A: see [`scrt::RankCode::q_crt`].
    QCrt(Vec<Polynomial>, Polynomial),
    /// The roots root^(first_root + i): see [`scrt::Code::cyclic_reed_solomon`].
    CyclicReedSolomon {
        /// N, which is at most the order of the root.
        length: usize,
        /// The exponent of the first root.
        first_root: i64,
        /// The ratio of two consecutive roots. Most codes have [`Definition::default_root`].
        root: Element,
    },
}

impl Definition {
    fn of<F: Backend>(ring: &OreRing<F>, definition: scrt::Definition<F>) -> Self {
        use scrt::Definition as Generic;
        let vector = |entries| Vector::of(ring.field(), entries);
        match definition {
            Generic::SkewCrt(moduli) => Self::SkewCrt(Polynomial::all_of(ring, moduli)),
            Generic::SkewReedSolomon(points) => Self::SkewReedSolomon(vector(points)),
            Generic::Gabidulin(points) => Self::Gabidulin(vector(points)),
            Generic::LinearizedReedSolomon(classes) => {
                let class = |(c, points)| (Element::of(ring.field(), c), vector(points));
                Self::LinearizedReedSolomon(classes.into_iter().map(class).collect())
            }
            Generic::ReedSolomon(points, multipliers) => {
                Self::ReedSolomon(vector(points), multipliers.map(vector))
            }
            _ => unreachable!("this crate is released with scrt, and knows every family"),
        }
    }

    fn from_any(ring: &PolynomialRing, definition: &dyn Any) -> Self {
        dispatch!(&ring.0, |ring| {
            Self::of(ring, definition.downcast_ref().cloned().expect("it is of this ring"))
        })
    }

    fn on<F: Backend>(&self, ring: &OreRing<F>) -> Result<scrt::Definition<F>> {
        use scrt::Definition as Generic;
        let list = |vector: &Vector| vector.on(ring.field()).map(<[_]>::to_vec);
        Ok(match self {
            Self::SkewCrt(moduli) => Generic::SkewCrt(Polynomial::all_on(moduli, ring)?),
            Self::SkewReedSolomon(points) => Generic::SkewReedSolomon(list(points)?),
            Self::Gabidulin(points) => Generic::Gabidulin(list(points)?),
            Self::LinearizedReedSolomon(classes) => {
                let mut typed = Vec::new();
                for (class, points) in classes {
                    typed.push((class.on(ring.field())?, list(points)?));
                }
                Generic::LinearizedReedSolomon(typed)
            }
            Self::ReedSolomon(points, multipliers) => {
                Generic::ReedSolomon(list(points)?, multipliers.as_ref().map(list).transpose()?)
            }
            Self::CyclicReedSolomon { length, first_root, root } => {
                let field = ring.field();
                Generic::cyclic_reed_solomon(field, *length, *first_root, root.on(field)?)?
            }
            _ => return Err(refusal(self.family().name(), "a support").into()),
        })
    }

    /// The usual root of a cyclic code: the least primitive element of a prime field, and `a` in
    /// any other.
    pub fn default_root(field: &Field) -> Element {
        let primitive = (field.degree() == 1).then(|| field.primitive_element().ok());
        primitive.flatten().unwrap_or_else(|| field.generator())
    }

    /// Random independent moduli of these degrees, as in [`scrt::Definition::random`].
    ///
    /// # Errors
    /// If the ring has no room for them, with the largest length that these degrees reach.
    pub fn random(ring: &PolynomialRing, degrees: &[usize], rng: &mut dyn Rng) -> Result<Self> {
        Ok(dispatch!(&ring.0, |ring| Self::of(ring, scrt::Definition::random(ring, degrees, rng)?)))
    }

    /// A random definition of a family and a length. The points of an extended Gabidulin code
    /// have the highest rank. A q-CRT code needs [`Definition::random_q_crt`]. A cyclic code is not
    /// random: it has the default root, and the first root 1.
    ///
    /// # Errors
    /// If the family has no such length in this ring, with the largest that it has.
    pub fn random_of_family(
        ring: &PolynomialRing,
        family: Family,
        length: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        if family == Family::CyclicReedSolomon {
            let root = Self::default_root(&ring.field());
            return Ok(Self::CyclicReedSolomon { length, first_root: 1, root });
        }
        if family == Family::ExtendedGabidulin {
            return Self::random_extended_gabidulin(ring, length, length.min(ring.order()), rng);
        }
        Ok(dispatch!(&ring.0, |ring| {
            Self::of(ring, scrt::Definition::random_of_family(ring, family, length, rng)?)
        }))
    }

    /// The family.
    pub fn family(&self) -> Family {
        match self {
            Self::SkewCrt(_) => Family::SkewCrt,
            Self::SkewReedSolomon(_) => Family::SkewReedSolomon,
            Self::Gabidulin(_) => Family::Gabidulin,
            Self::LinearizedReedSolomon(_) => Family::LinearizedReedSolomon,
            Self::ReedSolomon(..) => Family::ReedSolomon,
            Self::ExtendedGabidulin(_) => Family::ExtendedGabidulin,
            Self::QCrt(..) => Family::QCrt,
            Self::CyclicReedSolomon { .. } => Family::CyclicReedSolomon,
        }
    }

    /// The length N.
    pub fn length(&self) -> usize {
        match self {
            Self::SkewCrt(moduli) | Self::QCrt(moduli, _) => {
                moduli.iter().filter_map(Polynomial::degree).sum()
            }
            Self::LinearizedReedSolomon(classes) => classes.iter().map(|class| class.1.len()).sum(),
            Self::SkewReedSolomon(points)
            | Self::Gabidulin(points)
            | Self::ExtendedGabidulin(points)
            | Self::ReedSolomon(points, _) => points.len(),
            Self::CyclicReedSolomon { length, .. } => *length,
        }
    }

    /// Checks that every value is of the ring.
    fn check_ring(&self, ring: &PolynomialRing) -> Result<()> {
        let field = ring.field();
        let over_field = |vector: &Vector| field.check_same(&vector.field());
        let in_ring =
            |f: &Polynomial| if f.ring() == *ring { Ok(()) } else { Err(mixed(ring, &f.ring())) };
        match self {
            Self::SkewCrt(moduli) => moduli.iter().try_for_each(in_ring),
            Self::QCrt(moduli, auxiliary) => moduli.iter().chain([auxiliary]).try_for_each(in_ring),
            Self::SkewReedSolomon(points)
            | Self::Gabidulin(points)
            | Self::ExtendedGabidulin(points) => over_field(points),
            Self::LinearizedReedSolomon(classes) => {
                classes.iter().try_for_each(|(class, points)| {
                    field.check_same(&class.field()).and(over_field(points))
                })
            }
            Self::ReedSolomon(points, multipliers) => {
                multipliers.iter().chain([points]).try_for_each(over_field)
            }
            Self::CyclicReedSolomon { root, .. } => field.check_same(&root.field()),
        }
    }
}

/// What a code file says: a ring, a definition and a dimension. [`CodeSpec::build`] checks the
/// independence of the moduli and does the set-up, which takes seconds on a long code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CodeSpec {
    ring: PolynomialRing,
    definition: Definition,
    dimension: usize,
    systematic: bool,
}

impl CodeSpec {
    /// The description of the code of dimension K. It is systematic if the family is cyclic.
    ///
    /// # Errors
    /// If the definition is over another ring, and unless 1 ≤ K ≤ N.
    pub fn new(ring: &PolynomialRing, definition: Definition, dimension: usize) -> Result<Self> {
        definition.check_ring(ring)?;
        check_length(definition.length())?;
        check_dimension(definition.length(), dimension)?;
        let systematic = definition.family() == Family::CyclicReedSolomon;
        Ok(Self { ring: ring.clone(), definition, dimension, systematic })
    }

    /// Chooses whether coefficient i of a message is symbol i of its codeword.
    ///
    /// # Errors
    /// If it is to be, unless the family is one of residues and K is the total degree of some
    /// leading blocks.
    pub fn with_systematic(self, systematic: bool) -> Result<Self> {
        match (&self.definition, systematic) {
            (Definition::ExtendedGabidulin(_) | Definition::QCrt(..), true) => {
                return Err(refusal(self.definition.family().name(), "a systematic code").into());
            }
            (Definition::SkewCrt(moduli), true) => {
                leading_blocks(&mut moduli.iter().filter_map(Polynomial::degree), self.dimension)?;
            }
            _ => {}
        }
        Ok(Self { systematic, ..self })
    }

    /// The description of a generic code. Not part of the public API.
    #[doc(hidden)]
    pub fn from_generic<F: gf::Field>(
        ring: &OreRing<F>,
        definition: &scrt::Definition<F>,
        dimension: usize,
    ) -> Self {
        let ring = PolynomialRing::new(&Field::from_generic(ring.field()), ring.twist() as i64);
        Self {
            definition: Definition::from_any(&ring, definition),
            ring,
            dimension,
            systematic: false,
        }
    }

    /// The ring of the messages.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The family, with its moduli or points as they were given.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// K.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether a message is the first K symbols of its codeword.
    pub fn is_systematic(&self) -> bool {
        self.systematic
    }

    /// The code.
    ///
    /// # Errors
    /// As [`scrt::Support::from_definition`].
    pub fn build(&self) -> Result<Code> {
        self.build_with_progress(&|_| {})
    }

    /// [`CodeSpec::build`], which reports the share of the set-up that is done, up to 1.
    ///
    /// # Errors
    /// As that.
    pub fn build_with_progress(&self, progress: &(dyn Fn(f64) + Sync)) -> Result<Code> {
        Ok(dispatch!(&self.ring.0, |ring| Code::of(self, self.scheme(ring, progress)?)))
    }

    /// The one place where a family picks its implementation.
    fn scheme<F: Backend>(
        &self,
        ring: &OreRing<F>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Arc<dyn Scheme<F>>> {
        let dimension = self.dimension;
        Ok(match &self.definition {
            Definition::ExtendedGabidulin(points) => {
                Arc::new(RankCode::extended_gabidulin(ring, points.on(ring.field())?, dimension)?)
            }
            Definition::QCrt(moduli, auxiliary) => {
                let moduli = Polynomial::all_on(moduli, ring)?;
                Arc::new(RankCode::q_crt(ring, &moduli, auxiliary.on(ring)?, dimension)?)
            }
            residues => {
                let support = Support::with_progress(ring, residues.on(ring)?, progress)?;
                let code = scrt::Code::new(support, dimension)?;
                Arc::new(if self.systematic { code.systematic()? } else { code })
            }
        })
    }
}
