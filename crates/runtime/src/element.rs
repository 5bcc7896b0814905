//! An element that knows its field.

use std::fmt;
use std::hash::{Hash, Hasher};

use gf::{BigUint, Field as _};

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Error, Field, Result};

shape!(Elements<F> = (F, F::Element));

/// An element of a [`Field`]. It needs no allocation, but it is as large as the widest back end's,
/// so keep many of them in a [`Vector`](crate::Vector).
///
/// ```
/// use scrt_runtime::Field;
///
/// let (field, other) = (Field::new(2, 8)?, Field::new(7, 1)?);
/// let x = field.parse("a^7 + 1")?;
/// assert_eq!(format!("{}", &x * &x / &x), "a^7 + 1");
/// assert_eq!(x.frobenius(1), x.pow(2));
/// assert!(x.try_add(&other.one()).is_err());
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Element(pub(crate) Erased<Elements>);

impl Element {
    #[inline]
    pub(crate) fn of<F: Backend>(field: &F, x: F::Element) -> Self {
        Self(F::erase((field.clone(), x)))
    }

    #[inline]
    pub(crate) fn on<F: Backend>(&self, field: &F) -> Result<F::Element> {
        match F::open(&self.0) {
            Some((own, x)) if own == field => Ok(*x),
            _ => Err(self.field().mixed_with(field)),
        }
    }

    /// The field.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |(field, _)| Field::of(field))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        dispatch!(&self.0, |(field, x)| field.is_zero(*x))
    }

    /// The integer of [`Field::element`], or `None` if it is 2^64 or more.
    pub fn to_u64(&self) -> Option<u64> {
        dispatch!(&self.0, |(field, x)| field.to_primitive(*x))
    }

    /// The integer of [`Field::big_element`].
    pub fn to_big(&self) -> BigUint {
        dispatch!(&self.0, |(field, x)| field.to_big(*x))
    }

    /// self + other.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |(field, x)| Ok(Self::of(field, field.add(*x, other.on(field)?))))
    }

    /// self − other.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |(field, x)| Ok(Self::of(field, field.sub(*x, other.on(field)?))))
    }

    /// self·other.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |(field, x)| Ok(Self::of(field, field.mul(*x, other.on(field)?))))
    }

    /// self/other.
    ///
    /// # Errors
    /// If the fields differ, or `other` is zero.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&other.inv().ok_or(Error::DivisionByZero)?)
    }

    pub(crate) fn negated(&self) -> Self {
        dispatch!(&self.0, |(field, x)| Self::of(field, field.neg(*x)))
    }

    /// 1/self, or `None` for zero.
    pub fn inv(&self) -> Option<Self> {
        dispatch!(&self.0, |(field, x)| Some(Self::of(field, field.inv(*x)?)))
    }

    /// self^exponent, with 0^0 = 1.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        dispatch!(&self.0, |(field, x)| Self::of(field, field.pow(*x, exponent)))
    }

    /// [`Element::pow`] to an exponent of any size.
    #[must_use]
    pub fn big_pow(&self, exponent: &BigUint) -> Self {
        dispatch!(&self.0, |(field, x)| Self::of(field, field.big_pow(*x, exponent)))
    }

    /// self^(p^power), at about the cost of a product. A negative power inverts Frobenius.
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        dispatch!(&self.0, |(field, x)| Self::of(field, field.frobenius(*x, power)))
    }

    /// The trace to GF(p^`subfield_degree`), as an element of the same field.
    ///
    /// # Errors
    /// If the degree does not divide m.
    pub fn trace(&self, subfield_degree: usize) -> Result<Self> {
        dispatch!(&self.0, |(field, x)| Ok(Self::of(field, field.trace(*x, subfield_degree)?)))
    }

    /// The norm to GF(p^`subfield_degree`), as an element of the same field.
    ///
    /// # Errors
    /// If the degree does not divide m.
    pub fn norm(&self, subfield_degree: usize) -> Result<Self> {
        dispatch!(&self.0, |(field, x)| Ok(Self::of(field, field.norm(*x, subfield_degree)?)))
    }
}

impl Hash for Element {
    /// Leaves the field out, whose modulus is far longer than the element.
    fn hash<H: Hasher>(&self, state: &mut H) {
        dispatch!(&self.0, |(_, x)| x.hash(state));
    }
}

impl fmt::Display for Element {
    /// Writes a polynomial in `a`, as SageMath does.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&dispatch!(&self.0, |(field, x)| field.format(*x)))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.field())
    }
}
