//! Subspaces of a field, over a subfield.

use std::fmt;
use std::hash::{Hash, Hasher};

use gf::rand::Rng;

use super::Extension;
use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::mixed;
use crate::{Element, Error, Field, Polynomial, Result, Vector};

shape!(Spans<F> = orepoly::Span<F>);

/// A subspace of F over the subfield K of an [`Extension`]: the support of an error in the rank
/// metric. Equal subspaces compare equal, whatever the bases of their extensions.
///
/// ```
/// use scrt_runtime::rand::{SeedableRng, rngs::SmallRng};
/// use scrt_runtime::{Extension, Field};
///
/// let (extension, rng) = (Extension::new(&Field::new(2, 61)?, 1)?, &mut SmallRng::seed_from_u64(1));
/// let support = extension.random_subspace(5, rng)?;
/// assert_eq!(extension.span(&support.random_vector(20, rng)?)?, support);
/// assert_eq!(support.product(&support)?.dimension(), 15);
/// assert_eq!(extension.roots(&support.operator())?, support);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Span {
    generic: Erased<Spans>,
    subfield: Field,
}

impl Extension {
    /// The span of the elements over K.
    ///
    /// # Errors
    /// If they are not of F.
    pub fn span(&self, xs: &Vector) -> Result<Span> {
        dispatch!(&self.generic, |e| Ok(Span::of(e.span(xs.on(e.field())?), &self.subfield)))
    }

    /// The x at which [`Polynomial::evaluate_operator`] is zero.
    ///
    /// # Errors
    /// If f is over another field than F, or its ring's θ does not fix K.
    pub fn roots(&self, f: &Polynomial) -> Result<Span> {
        dispatch!(&self.generic, |e| {
            let ring = orepoly::OreRing::new(e.field().clone(), f.ring().twist() as i64);
            Ok(Span::of(e.roots(&ring, f.on(&ring)?)?, &self.subfield))
        })
    }

    /// Uniform among the subspaces of this dimension over K.
    ///
    /// # Errors
    /// If the dimension exceeds r.
    pub fn random_subspace(&self, dimension: usize, rng: &mut dyn Rng) -> Result<Span> {
        dispatch!(&self.generic, |e| {
            Ok(Span::of(e.random_subspace(dimension, rng)?, &self.subfield))
        })
    }
}

impl Span {
    fn of<F: Backend>(generic: orepoly::Span<F>, subfield: &Field) -> Self {
        Self { generic: F::erase(generic), subfield: subfield.clone() }
    }

    /// The other subspace, if it lies in this one's field and is over its subfield.
    fn partner<'a, F: Backend>(
        &self,
        own: &orepoly::Span<F>,
        other: &'a Self,
    ) -> Result<&'a orepoly::Span<F>> {
        let is_alike = |span: &&orepoly::Span<F>| span.extension().ring() == own.extension().ring();
        let span = F::open(&other.generic).filter(is_alike);
        span.ok_or_else(|| mixed(&self.extension(), &other.extension()))
    }

    /// The extension that made it.
    pub fn extension(&self) -> Extension {
        dispatch!(&self.generic, |span| Extension::of(span.extension().clone(), &self.subfield))
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        dispatch!(&self.generic, |span| span.dimension())
    }

    /// The elements whose coordinates, in the extension's basis, are in reduced echelon form.
    pub fn basis(&self) -> Vector {
        dispatch!(&self.generic, |span| Vector::of(span.extension().field(), span.basis()))
    }

    /// The monic operator of [`Extension::ring`] whose roots are exactly this subspace.
    pub fn operator(&self) -> Polynomial {
        dispatch!(&self.generic, |span| Polynomial::of(span.extension().ring(), span.operator()))
    }

    /// Whether x lies in the subspace.
    ///
    /// # Errors
    /// If it is not of F.
    pub fn contains(&self, x: &Element) -> Result<bool> {
        dispatch!(&self.generic, |span| Ok(span.contains(x.on(span.extension().field())?)))
    }

    /// Whether every element of this subspace lies in the other.
    ///
    /// # Errors
    /// If the fields or the subfields differ.
    pub fn is_subspace_of(&self, other: &Self) -> Result<bool> {
        Ok(dispatch!(&self.generic, |span| span.is_subspace_of(self.partner(span, other)?))?)
    }

    /// The least subspace that holds both.
    ///
    /// # Errors
    /// If the fields or the subfields differ.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.generic, |span| {
            Ok(Self::of(span.sum(self.partner(span, other)?)?, &self.subfield))
        })
    }

    /// The elements that lie in both.
    ///
    /// # Errors
    /// If the fields or the subfields differ.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.generic, |span| {
            Ok(Self::of(span.intersection(self.partner(span, other)?)?, &self.subfield))
        })
    }

    /// The span of the products of an element of each.
    ///
    /// # Errors
    /// If the fields or the subfields differ.
    pub fn product(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.generic, |span| {
            Ok(Self::of(span.product(self.partner(span, other)?)?, &self.subfield))
        })
    }

    /// The subspace times an element.
    ///
    /// # Errors
    /// If that is not of F.
    pub fn scaled(&self, factor: &Element) -> Result<Self> {
        dispatch!(&self.generic, |span| {
            Ok(Self::of(span.scaled(factor.on(span.extension().field())?), &self.subfield))
        })
    }

    /// The subspace divided by an element.
    ///
    /// # Errors
    /// If that is zero, or not of F.
    pub fn divided(&self, divisor: &Element) -> Result<Self> {
        self.scaled(&divisor.inv().ok_or(Error::DivisionByZero)?)
    }

    /// The image under [`Element::frobenius`].
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        dispatch!(&self.generic, |span| Self::of(span.frobenius(power), &self.subfield))
    }

    /// A uniform element of the subspace.
    pub fn random_element(&self, rng: &mut dyn Rng) -> Element {
        dispatch!(&self.generic, |span| {
            Element::of(span.extension().field(), span.random_element(rng))
        })
    }

    /// Uniform among the vectors of this length whose entries span exactly this subspace.
    ///
    /// # Errors
    /// If the dimension exceeds the length, or the vector does not fit in memory.
    pub fn random_vector(&self, length: usize, rng: &mut dyn Rng) -> Result<Vector> {
        self.extension().field().check_room(2, length)?;
        dispatch!(&self.generic, |span| {
            Ok(Vector::of(span.extension().field(), span.random_vector(length, rng)?))
        })
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        fn same<F: Backend>(span: &orepoly::Span<F>, other: &Span) -> bool {
            F::open(&other.generic) == Some(span)
        }
        dispatch!(&self.generic, |span| same(span, other))
    }
}

impl Eq for Span {}

impl Hash for Span {
    fn hash<H: Hasher>(&self, state: &mut H) {
        dispatch!(&self.generic, |span| span.hash(state));
    }
}

impl fmt::Display for Span {
    /// Writes the basis, as in `⟨1, a^3⟩`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("⟨{}⟩", self.basis().joined()))
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.extension())
    }
}
