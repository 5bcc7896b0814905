//! The handle on a polynomial.

use std::sync::Arc;

use pyo3::prelude::*;
use scrt_runtime::{self as runtime, Bezout};

use crate::element::Element;
use crate::error::Result;
use crate::field::{Field, Parent};
use crate::integer::Natural;
use crate::random::generator;
use crate::vector::Vector;
use crate::work::Work;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Polynomial(pub(crate) Arc<Value>);

type Value = runtime::Polynomial;
type Operation<T> = fn(&Value, &Value) -> runtime::Result<T>;

impl From<Value> for Polynomial {
    fn from(polynomial: Value) -> Self {
        Self(Arc::new(polynomial))
    }
}

impl Polynomial {
    fn length(&self) -> usize {
        self.0.degree().map_or(0, |degree| degree + 1)
    }

    /// Runs a call that takes so many products for each coefficient.
    pub(crate) fn run<T: Send + 'static, const N: usize>(
        &self,
        py: Python<'_>,
        each: [usize; N],
        call: impl FnOnce(&Value) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (f, each) = (self.0.clone(), each.into_iter().fold(1, usize::saturating_mul));
        Work::of(&f.field(), [self.length(), each]).run(py, move || call(&f))
    }

    /// Runs a product, a division or Euclid's algorithm.
    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: Operation<T>,
    ) -> Result<T> {
        let g = other.0.clone();
        self.run(py, [other.length(), 2], move |f| operation(f, &g))
    }

    /// Runs a step of factoring: some powers to the field's order for each degree, at worst.
    fn factoring<T: Send + 'static>(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&Value) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let bits = self.0.field().order().bits() as usize;
        self.run(py, [self.length(), self.length(), bits, bits], call)
    }
}

#[pymethods]
impl Polynomial {
    fn degree(&self) -> isize {
        self.length() as isize - 1
    }

    fn get<'py>(&self, field: &Bound<'py, Field>, degree: usize) -> Result<Bound<'py, Element>> {
        field.wrap(self.0.coefficient(degree))
    }

    fn coefficients(&self) -> Vector {
        self.0.coefficients().into()
    }

    fn add(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_add(&other.0)?.into())
    }

    fn sub(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_sub(&other.0)?.into())
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.with(py, other, Value::try_mul).map(Self::from)
    }

    fn pow(&self, py: Python<'_>, exponent: usize) -> Result<Self> {
        self.run(py, [exponent, exponent, self.length()], move |f| f.pow(exponent).map(Self::from))
    }

    fn pow_mod(&self, py: Python<'_>, exponent: Natural, modulus: &Self) -> Result<Self> {
        let (f, steps) = (self.0.clone(), exponent.0.bits() as usize + 1);
        modulus.run(py, [modulus.length() + self.length(), steps, 4], move |g| {
            f.pow_mod(&exponent.0, g).map(Self::from)
        })
    }

    fn div_rem(&self, py: Python<'_>, other: &Self, right: bool) -> Result<(Self, Self)> {
        let (q, r) =
            self.with(py, other, if right { Value::right_div_rem } else { Value::left_div_rem })?;
        Ok((q.into(), r.into()))
    }

    fn gcd(&self, py: Python<'_>, other: &Self, right: bool) -> Result<Self> {
        self.with(py, other, if right { Value::right_gcd } else { Value::left_gcd }).map(Self::from)
    }

    fn xgcd(&self, py: Python<'_>, other: &Self, right: bool) -> Result<(Self, Self, Self)> {
        let Bezout { remainder, u, v, .. } =
            self.with(py, other, if right { Value::right_xgcd } else { Value::left_xgcd })?;
        Ok((remainder.into(), u.into(), v.into()))
    }

    /// The last two rows of Euclid's algorithm, which ends below this degree.
    fn euclid(
        &self,
        py: Python<'_>,
        other: &Self,
        right: bool,
        stop: usize,
    ) -> Result<[(Self, Self, Self); 2]> {
        let (g, euclid) =
            (other.0.clone(), if right { Value::right_euclid } else { Value::left_euclid });
        let rows = self.run(py, [other.length(), 4], move |f| euclid(f, &g, stop))?;
        Ok(rows.map(|Bezout { remainder, u, v, .. }| (remainder.into(), u.into(), v.into())))
    }

    fn lcm(&self, py: Python<'_>, other: &Self, right: bool) -> Result<Self> {
        self.with(py, other, if right { Value::right_lcm } else { Value::left_lcm }).map(Self::from)
    }

    fn evaluate<'py>(
        &self,
        field: &Bound<'py, Field>,
        point: &Element,
        operator: bool,
    ) -> Result<Bound<'py, Element>> {
        field.wrap(if operator {
            self.0.evaluate_operator(&point.value)
        } else {
            self.0.evaluate(&point.value)
        }?)
    }

    fn derivative(&self) -> Result<Self> {
        Ok(self.0.derivative()?.into())
    }

    fn roots<'py>(&self, field: &Bound<'py, Field>) -> Result<Vec<(Bound<'py, Element>, usize)>> {
        let roots = self.factoring(field.py(), Value::roots)?;
        roots.into_iter().map(|(root, count)| Ok((field.wrap(root)?, count))).collect()
    }

    fn is_irreducible(&self, py: Python<'_>) -> Result<bool> {
        self.factoring(py, Value::is_irreducible)
    }

    fn is_central(&self) -> bool {
        self.0.is_central()
    }

    fn is_similar(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        let g = other.0.clone();
        self.factoring(py, move |f| f.is_similar(&g))
    }

    /// The monic factors, from left to right. The draws are fixed, so they are always the same.
    fn factor(&self, py: Python<'_>) -> Result<Vec<Self>> {
        let found = self.factoring(py, |f| f.factor(&mut runtime::keyed_rng(&[])))?;
        Ok(found.factors.into_iter().map(Self::from).collect())
    }

    fn random_right_divisor(&self, py: Python<'_>, degree: usize) -> Result<Self> {
        let mut rng = generator(py);
        self.factoring(py, move |f| f.random_right_divisor(degree, &mut rng).map(Self::from))
    }

    fn reduced_norm(&self, py: Python<'_>) -> Result<Self> {
        self.factoring(py, Value::reduced_norm).map(Self::from)
    }

    fn reduced_trace(&self) -> Self {
        self.0.reduced_trace().into()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
