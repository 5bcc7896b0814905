//! A finite field, and the ways to name its elements.

use std::fmt;
use std::str::FromStr;

use gf::rand::Rng;
use gf::{BigUint, Field as _, FieldSpec, FieldVisitor, Kernels};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::mixed;
use crate::{Element, Error, Result};

shape!(Fields<F> = F);

/// A finite field GF(p^m), on its fastest back end. Cloning is cheap, and fields are equal when
/// their moduli are.
///
/// ```
/// use scrt_runtime::Field;
///
/// let field: Field = "GF(3^4)".parse()?;
/// let a = field.generator();
/// assert_eq!(&a * &a + field.scalar(-1), field.parse("a^2 + 2")?);
/// assert_eq!(field.element(11)?.to_string(), "a^2 + 2");
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Field(pub(crate) Erased<Fields>);

struct Erase;

impl FieldVisitor for Erase {
    type Output = Field;

    fn visit<F: gf::Field>(self, field: F) -> Field {
        Field::from_generic(&field)
    }
}

impl Field {
    pub(crate) fn of<F: Backend>(field: &F) -> Self {
        Self(F::erase(field.clone()))
    }

    /// The field on the back end that the caller chose. Not part of the public API.
    #[doc(hidden)]
    pub fn from_generic(field: &impl gf::Field) -> Self {
        Self(Erased::from_any(field).expect("the trait is sealed, so every field is a back end"))
    }

    /// GF(p^m) on the modulus of [`FieldSpec::find`], which is Conway's where one is known.
    ///
    /// # Errors
    /// If p is not prime, or the field is past the limits.
    pub fn new(characteristic: u64, degree: usize) -> Result<Self> {
        Ok(Self::from_spec(&FieldSpec::find(characteristic, degree)?))
    }

    /// The field of a spec, which may have any modulus.
    pub fn from_spec(spec: &FieldSpec) -> Self {
        Self::with_kernels(spec, Kernels::detect())
    }

    /// [`Field::from_spec`] on the given kernels.
    pub fn with_kernels(spec: &FieldSpec, kernels: Kernels) -> Self {
        spec.visit_with_kernels(kernels, Erase)
    }

    /// The characteristic, the degree and the modulus.
    pub fn spec(&self) -> &FieldSpec {
        dispatch!(&self.0, |field| field.spec())
    }

    /// The prime p.
    pub fn characteristic(&self) -> u64 {
        self.spec().characteristic()
    }

    /// The degree m over the prime field.
    pub fn degree(&self) -> usize {
        self.spec().degree()
    }

    /// The number of elements, q = p^m.
    pub fn order(&self) -> BigUint {
        self.spec().order()
    }

    /// The kernels in use.
    pub fn kernels(&self) -> Kernels {
        dispatch!(&self.0, |field| field.kernels())
    }

    /// The name of the back end's type in `gf`.
    pub fn backend_name(&self) -> &'static str {
        dispatch!(&self.0, |field| field.backend_name())
    }

    /// 0.
    pub fn zero(&self) -> Element {
        self.scalar(0)
    }

    /// 1.
    pub fn one(&self) -> Element {
        self.scalar(1)
    }

    /// The root `a` of the modulus.
    pub fn generator(&self) -> Element {
        dispatch!(&self.0, |field| Element::of(field, field.generator()))
    }

    /// n·1, the image of n in the prime field.
    pub fn scalar(&self, n: i128) -> Element {
        let n = n.rem_euclid(self.characteristic().into()) as u64;
        dispatch!(&self.0, |field| Element::of(field, field.scalar(n)))
    }

    /// The element Σ c_i·a^i that the integer Σ c_i·p^i names, as in galois and SageMath.
    ///
    /// # Errors
    /// If the integer is q or more.
    pub fn element(&self, integer: u64) -> Result<Element> {
        dispatch!(&self.0, |field| field.element(integer).ok().map(|x| Element::of(field, x)))
            .ok_or_else(|| self.out_of_range(&integer))
    }

    /// [`Field::element`] on a big integer.
    ///
    /// # Errors
    /// If the integer is q or more.
    pub fn big_element(&self, integer: &BigUint) -> Result<Element> {
        dispatch!(&self.0, |field| field.big_element(integer).map(|x| Element::of(field, x)))
            .ok_or_else(|| self.out_of_range(integer))
    }

    pub(crate) fn out_of_range(&self, integer: &dyn fmt::Display) -> Error {
        let rule = "an integer must be from 0 up, and below the field's order";
        Error::NotInField { value: integer.to_string(), field: self.to_string(), rule }
    }

    /// The error for a value of this field, where one of `expected` must be.
    #[cold]
    pub(crate) fn mixed_with<F: Backend>(&self, expected: &F) -> Error {
        mixed(&Self::of(expected), self)
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(mixed(self, other)) }
    }

    /// Reads an expression in `a`, as SageMath, Magma, GAP, galois or LaTeX write it.
    ///
    /// # Errors
    /// If the text is malformed or ambiguous.
    pub fn parse(&self, text: &str) -> Result<Element> {
        Ok(dispatch!(&self.0, |field| Element::of(field, field.parse(text)?)))
    }

    /// A uniform element.
    pub fn random(&self, rng: &mut dyn Rng) -> Element {
        dispatch!(&self.0, |field| Element::of(field, field.random(rng)))
    }

    /// A uniform element other than zero.
    pub fn random_nonzero(&self, rng: &mut dyn Rng) -> Element {
        dispatch!(&self.0, |field| Element::of(field, field.random_nonzero(rng)))
    }
}

impl FromStr for Field {
    type Err = Error;

    /// Reads `GF(2^8)`, `GF(256)` and their like, on the Conway polynomial.
    fn from_str(text: &str) -> Result<Self> {
        Ok(Self::from_spec(&text.parse()?))
    }
}

impl fmt::Display for Field {
    /// Writes `GF(p^m)`, or `GF(p)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spec().to_string())
    }
}

impl fmt::Debug for Field {
    /// Adds the modulus, if it is not the usual one.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match FieldSpec::conway(self.characteristic(), self.degree()) {
            Ok(usual) if usual == *self.spec() => write!(f, "{self}"),
            _ => write!(f, "{self} modulo {}", self.spec().format_modulus()),
        }
    }
}
