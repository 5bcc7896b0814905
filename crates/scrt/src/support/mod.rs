//! Supports: P-independent moduli, with the CRT map between polynomials and words.

mod classes;
mod crt;
mod definition;
mod modulus;
mod primary;
mod random;
mod semisimple;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(crate) use classes::{Class, Component};
pub use definition::{Definition, Family, check_length};
use gf::Field;
use gf::internal::Buffer;
pub(crate) use modulus::Modulus;
use orepoly::internal::Arithmetic;
use orepoly::{OrePoly, OreRing};
pub(crate) use primary::Primary;
pub(crate) use random::{HIGHEST_IRREDUCIBLE, lowest_degrees, lowest_first};
pub(crate) use semisimple::Semisimple;

use crate::Error;
use crate::scheme::Frame;

/// A P-independent list of moduli Γ = (P_1, …, P_n), whose lclm P has degree N = Σ deg P_i.
///
/// It fixes the space of words and their metric. Cloning is cheap, and supports are equal when
/// their rings and definitions are.
///
/// ```
/// use scrt::gf::{Binary8, Field};
/// use scrt::{OreRing, Support};
///
/// let ring = OreRing::new(Binary8::conway(4)?, 1);
/// let points = ["1", "a", "a^2"].map(|text| ring.field().parse(text).unwrap());
/// let support = Support::gabidulin(&ring, points)?;
/// let word = support.residues(&ring.parse("X + 1")?)?;
/// assert_eq!(word[1], ring.field().parse("a^2 + a")?);
/// assert_eq!(support.weight(&word)?, 2);
/// assert_eq!(ring.format(&support.lift(&word)?), "X + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Support<F: Field>(Arc<Shared<F>>);

struct Shared<F: Field> {
    ring: OreRing<F>,
    definition: Definition<F>,
    moduli: Vec<OrePoly<F>>,
    /// Where each block starts, and then N.
    offsets: Vec<usize>,
    scales: Option<Scales<F>>,
    lclm: Modulus<F>,
    crt: crt::Node<F>,
    /// What takes a factorisation is computed on first use, so decoding never pays for it.
    classes: OnceLock<Result<Vec<Class<F>>, Error>>,
    components: OnceLock<Vec<Component<F>>>,
}

/// What the residues of a family are multiplied by to give its symbols, and the way back.
struct Scales<F: Field> {
    to_symbols: Vec<F::Element>,
    to_residues: Vec<F::Element>,
}

impl<F: Field> Support<F> {
    /// The support of a skew CRT code. The moduli are made monic.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn new(ring: &OreRing<F>, moduli: impl Into<Vec<OrePoly<F>>>) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::SkewCrt(moduli.into()))
    }

    /// The support of a skew Reed–Solomon code.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn skew_reed_solomon(
        ring: &OreRing<F>,
        points: impl Into<Vec<F::Element>>,
    ) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::SkewReedSolomon(points.into()))
    }

    /// The support of a Gabidulin code.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn gabidulin(ring: &OreRing<F>, points: impl Into<Vec<F::Element>>) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::Gabidulin(points.into()))
    }

    /// The support of a linearized Reed–Solomon code, from each class with its points.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn linearized_reed_solomon(
        ring: &OreRing<F>,
        classes: impl Into<Vec<(F::Element, Vec<F::Element>)>>,
    ) -> Result<Self, Error> {
        Self::from_definition(ring, Definition::LinearizedReedSolomon(classes.into()))
    }

    /// The support of a Reed–Solomon code, generalized if it has multipliers.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn reed_solomon(
        field: &F,
        points: impl Into<Vec<F::Element>>,
        multipliers: Option<Vec<F::Element>>,
    ) -> Result<Self, Error> {
        Self::from_definition(
            &OreRing::new(field.clone(), 0),
            Definition::ReedSolomon(points.into(), multipliers),
        )
    }

    /// Checks a definition of any family, and sets up its CRT map.
    ///
    /// # Errors
    /// [`Error::Dependent`] names the first modulus or point that depends on those before it.
    /// Other errors: a constant modulus, a zero scale, conjugate classes, a length that is 0 or
    /// past [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn from_definition(ring: &OreRing<F>, definition: Definition<F>) -> Result<Self, Error> {
        Self::with_progress(ring, definition, &|_| {})
    }

    /// [`Support::from_definition`], which reports the share of the set-up that is done, up to 1.
    ///
    /// # Errors
    /// As [`Support::from_definition`].
    pub fn with_progress(
        ring: &OreRing<F>,
        definition: Definition<F>,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        let (moduli, scales) = definition.blocks(ring)?;
        let crt = crt::Node::new(ring, &moduli, progress)
            .map_err(|index| definition.dependent(ring, index))?;
        let scales = match scales {
            Some(to_symbols) => {
                let to_residues =
                    definition::inverses(ring.field(), "scale", &to_symbols, "is zero")?;
                Some(Scales { to_symbols, to_residues })
            }
            None => None,
        };
        let mut offsets = vec![0];
        for modulus in &moduli {
            offsets.push(offsets[offsets.len() - 1] + modulus.degree().unwrap_or(0));
        }
        let (classes, components) = (OnceLock::new(), OnceLock::new());
        Ok(Self(Arc::new(Shared {
            ring: ring.clone(),
            definition,
            moduli,
            offsets,
            scales,
            lclm: Modulus::new(crt.lclm.clone()),
            crt,
            classes,
            components,
        })))
    }

    /// The ring R.
    pub fn ring(&self) -> &OreRing<F> {
        &self.0.ring
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.0.ring.field()
    }

    /// The support in its family's own terms, as it was given.
    pub fn definition(&self) -> &Definition<F> {
        &self.0.definition
    }

    /// The monic moduli P_i, one for each block.
    pub fn moduli(&self) -> &[OrePoly<F>] {
        &self.0.moduli
    }

    /// The monic P = lclm Γ.
    pub fn lclm(&self) -> &OrePoly<F> {
        &self.0.lclm.polynomial
    }

    pub(crate) fn modulus(&self) -> &Modulus<F> {
        &self.0.lclm
    }

    /// The number N of field elements in a word.
    pub fn length(&self) -> usize {
        self.0.offsets[self.0.moduli.len()]
    }

    /// Where each block lies in a word. Its length is the degree of its modulus.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.0.offsets.windows(2).map(|ends| ends[0]..ends[1])
    }

    /// ψ(f): the word of the residues f mod P_i, each times its family's scale.
    ///
    /// # Errors
    /// If f is over another field.
    pub fn residues(&self, f: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        self.ring().check(f)?;
        let mut word = vec![self.field().zero(); self.length()];
        self.residues_into(f.coefficients(), &mut word);
        Ok(word)
    }

    /// ψ⁻¹(word): the one polynomial of degree below N with these residues.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn lift(&self, word: &[F::Element]) -> Result<OrePoly<F>, Error> {
        self.check_words(word, 1)?;
        Ok(OrePoly::new(self.lift_unchecked(word)))
    }

    pub(crate) fn frame(&self) -> Frame<'_, F> {
        Frame { ring: self.ring(), offsets: &self.0.offsets }
    }

    pub(crate) fn block(&self, index: usize) -> Range<usize> {
        self.0.offsets[index]..self.0.offsets[index + 1]
    }

    pub(crate) fn check_words(&self, words: &[F::Element], count: usize) -> Result<(), Error> {
        self.frame().check_words(words, count)
    }

    /// out ← ψ(f), where `out` holds zeros.
    pub(crate) fn residues_into(&self, f: &[F::Element], out: &mut [F::Element]) {
        self.0.crt.residues(&Arithmetic::new(self.ring()), f, out);
        self.to_symbols(out);
    }

    /// The trimmed lift of a word that was checked.
    pub(crate) fn lift_unchecked(&self, word: &[F::Element]) -> Buffer<F> {
        let mut lift = Buffer::copy(word);
        self.to_residues(&mut lift);
        self.0.crt.lift(&Arithmetic::new(self.ring()), &mut lift);
        lift.trimmed()
    }

    /// Multiplies a word of residues by the family's scales.
    pub(crate) fn to_symbols(&self, word: &mut [F::Element]) {
        if let Some(scales) = &self.0.scales {
            self.multiply(word, &scales.to_symbols);
        }
    }

    /// Divides the family's scales out of a word.
    pub(crate) fn to_residues(&self, word: &mut [F::Element]) {
        if let Some(scales) = &self.0.scales {
            self.multiply(word, &scales.to_residues);
        }
    }

    fn multiply(&self, word: &mut [F::Element], factors: &[F::Element]) {
        word.iter_mut().zip(factors).for_each(|(x, &factor)| *x = self.field().mul(*x, factor));
    }

    /// The classes of P's irreducible factors.
    pub(crate) fn classes(&self) -> Result<&[Class<F>], Error> {
        self.0.classes.get_or_init(|| Class::all(self)).as_deref().map_err(Error::clone)
    }

    /// The part of the space of words that belongs to each class.
    pub(crate) fn components(&self) -> Result<&[Component<F>], Error> {
        let classes = self.classes()?;
        Ok(self
            .0
            .components
            .get_or_init(|| classes.iter().map(|class| Component::new(self, class)).collect()))
    }
}

impl<F: Field> PartialEq for Support<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.ring(), self.definition()) == (other.ring(), other.definition())
    }
}

impl<F: Field> Eq for Support<F> {}

impl<F: Field> fmt::Debug for Support<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Support")
            .field("ring", self.ring())
            .field("family", &self.definition().family())
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}
