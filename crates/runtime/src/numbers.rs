//! What one asks of a single element: its digits, minimal polynomial, root, order and logarithm.

use gf::{BigUint, Field as _};
use orepoly::element;

use crate::erased::dispatch;
use crate::{Element, Error, Field, Result};

impl Field {
    /// The element Σ c_i·a^i with these digits, from the constant term up.
    ///
    /// # Errors
    /// If there are more than m, or one is p or more.
    pub fn digit_element(&self, digits: &[u64]) -> Result<Element> {
        let found =
            dispatch!(&self.0, |field| field.digit_element(digits).map(|x| Element::of(field, x)));
        found.ok_or_else(|| Error::NotInField {
            value: format!("{digits:?}"),
            field: self.to_string(),
            rule: "there must be no more digits than the degree, each below the characteristic",
        })
    }

    /// The generator of the units that comes first in integer notation. It is `a` on a Conway
    /// polynomial.
    ///
    /// # Errors
    /// If q − 1 could not be factored, so that no element is known to be primitive.
    pub fn primitive_element(&self) -> Result<Element> {
        let least = dispatch!(&self.0, |field| gf::internal::least_primitive(field));
        let x = self.big_element(&least.integer.into())?;
        if !least.certain {
            x.multiplicative_order()?;
        }
        Ok(x)
    }
}

impl Element {
    /// The m digits of [`Field::digit_element`]: the coordinates over the prime field.
    pub fn to_digits(&self) -> Vec<u64> {
        dispatch!(&self.0, |(field, x)| field.to_digits(*x))
    }

    /// The minimal polynomial over the prime field, from the constant term up.
    pub fn minimal_polynomial(&self) -> Vec<u64> {
        dispatch!(&self.0, |(field, x)| element::minimal_polynomial(field, *x))
    }

    /// Whether this is a square.
    pub fn is_square(&self) -> bool {
        dispatch!(&self.0, |(field, x)| element::is_square(field, *x))
    }

    /// The square root that comes first in integer notation, or `None` if there is none.
    pub fn square_root(&self) -> Option<Self> {
        dispatch!(&self.0, |(field, x)| Some(Self::of(field, element::square_root(field, *x)?)))
    }

    /// The least n ≥ 1 with self^n = 1.
    ///
    /// # Errors
    /// If this is zero, or the order depends on a part of q − 1 that could not be factored.
    pub fn multiplicative_order(&self) -> Result<BigUint> {
        Ok(dispatch!(&self.0, |(field, x)| element::multiplicative_order(field, *x))?)
    }

    /// The least n ≥ 0 with base^n = self, or `None` if there is none.
    ///
    /// # Errors
    /// If the fields differ, and as [`element::logarithm`].
    pub fn logarithm(&self, base: &Self) -> Result<Option<BigUint>> {
        Ok(dispatch!(&self.0, |(field, x)| element::logarithm(field, *x, base.on(field)?))?)
    }
}
