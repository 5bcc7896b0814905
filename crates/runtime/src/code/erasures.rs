//! What is known of an error before decoding.

use orepoly::OreRing;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::mixed;
use crate::{Code, Element, Polynomial, PolynomialRing, Result, Vector};

shape!(Patterns<F> = (OreRing<F>, scrt::Erasures<F>));

/// A pattern of erasures, for [`Decoder::with_erasures`](crate::Decoder::with_erasures).
/// [`scrt::Erasures`] says what each kind costs.
#[derive(Clone, Debug)]
pub struct Erasures(Erased<Patterns>);

impl Erasures {
    fn of<F: Backend>(ring: &OreRing<F>, erasures: scrt::Erasures<F>) -> Self {
        Self(F::erase((ring.clone(), erasures)))
    }

    pub(super) fn on<F: Backend>(&self, ring: &OreRing<F>) -> Result<&scrt::Erasures<F>> {
        let open = F::open(&self.0).map(|(_, erasures)| erasures);
        open.ok_or_else(|| mixed(&PolynomialRing::of(ring.clone()), &self.ring()))
    }

    fn ring(&self) -> PolynomialRing {
        dispatch!(&self.0, |(ring, _)| PolynomialRing::of(ring.clone()))
    }

    /// No erasures.
    ///
    /// # Errors
    /// If the family is not one of residues.
    pub fn new(code: &Code) -> Result<Self> {
        dispatch!(&code.scheme, |code| {
            let support = code.residue_code("erasure decoding")?.support();
            Ok(Self::of(support.ring(), scrt::Erasures::new(support)))
        })
    }

    /// Erases blocks, counted from 0. What a word holds there does not matter.
    ///
    /// # Errors
    /// If there is no such block.
    pub fn blocks(self, indices: &[usize]) -> Result<Self> {
        Ok(dispatch!(self.0, |(ring, known)| Self::of(
            &ring,
            known.blocks(indices.iter().copied())?
        )))
    }

    /// A row erasure of a Gabidulin code (class 0) or a linearized Reed–Solomon code: part of the
    /// error in this class is `value` times an unknown vector over the fixed field.
    ///
    /// # Errors
    /// If the code is of another family or has no such class.
    pub fn error_value(self, class: usize, value: &Element) -> Result<Self> {
        Ok(dispatch!(self.0, |(ring, known)| {
            Self::of(&ring, known.error_value(class, value.on(ring.field())?)?)
        }))
    }

    /// A column erasure of the same families: part of the error in this class is an unknown value
    /// times `location`, a vector over the fixed field with an entry for each point of the class.
    ///
    /// # Errors
    /// If the code is of another family or has no such class, or the location is no such vector.
    pub fn error_location(self, class: usize, location: &Vector) -> Result<Self> {
        Ok(dispatch!(self.0, |(ring, known)| {
            Self::of(&ring, known.error_location(class, location.on(ring.field())?)?)
        }))
    }

    /// Row erasures in any family: this polynomial annihilates part of the error.
    ///
    /// # Errors
    /// If it is zero, or of another ring.
    pub fn annihilator(self, annihilator: &Polynomial) -> Result<Self> {
        Ok(dispatch!(self.0, |(ring, known)| {
            Self::of(&ring, known.annihilator(annihilator.on(&ring)?.clone())?)
        }))
    }

    /// Column erasures in any family: part of the error is ψ(u·generator) for an unknown u.
    ///
    /// # Errors
    /// If it is of another ring.
    pub fn multiples_of(self, generator: &Polynomial) -> Result<Self> {
        Ok(dispatch!(self.0, |(ring, known)| {
            Self::of(&ring, known.multiples_of(generator.on(&ring)?.clone())?)
        }))
    }
}
