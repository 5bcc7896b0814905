//! The handle on a subspace of F^n.

use std::sync::Arc;

use pyo3::prelude::*;
use scrt_runtime as runtime;

use crate::element::{Element, hash_of};
use crate::error::Result;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::random::generator;
use crate::vector::Vector;
use crate::work::Work;

type Value = runtime::Subspace;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Subspace(Arc<Value>);

impl From<Value> for Subspace {
    fn from(space: Value) -> Self {
        Self(Arc::new(space))
    }
}

impl Subspace {
    /// Runs a call that costs about as much as reducing so many vectors against as many again.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        vectors: usize,
        call: impl FnOnce(&Value) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (space, length) = (self.0.clone(), self.0.length());
        Work::of(&space.field(), [length, vectors, vectors.min(length)])
            .run(py, move || call(&space))
    }

    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: fn(&Value, &Value) -> runtime::Result<T>,
    ) -> Result<T> {
        let other = other.0.clone();
        self.run(py, self.dimension() + other.dimension(), move |space| operation(space, &other))
    }
}

#[pymethods]
impl Subspace {
    /// The span of the rows.
    #[new]
    fn new(py: Python<'_>, rows: &Matrix) -> Result<Self> {
        rows.run(py, rows.depth(), |rows| Ok(rows.row_space().into()))
    }

    #[staticmethod]
    fn random(py: Python<'_>, field: &Field, length: usize, dimension: usize) -> Result<Self> {
        let (field, mut rng) = (field.field.clone(), generator(py));
        Work::of(&field, [length, dimension, dimension])
            .run(py, move || Value::random(&field, length, dimension, &mut rng).map(Self::from))
    }

    #[staticmethod]
    fn cyclic(py: Python<'_>, g: &Polynomial, length: usize, constant: &Element) -> Result<Self> {
        let (g, constant) = (g.0.clone(), constant.value.clone());
        Work::of(&g.field(), [length; 3])
            .run(py, move || g.cyclic_code(length, &constant).map(Self::from))
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn basis(&self) -> Matrix {
        self.0.basis().into()
    }

    fn pivots(&self) -> Vec<usize> {
        self.0.pivots()
    }

    fn contains(&self, vector: &Vector) -> Result<bool> {
        Ok(self.0.contains(&vector.0)?)
    }

    fn is_subspace_of(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        self.with(py, other, Value::is_subspace_of)
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.with(py, other, Value::sum).map(Self::from)
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        self.with(py, other, Value::intersection).map(Self::from)
    }

    fn schur(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let (products, other) = (self.dimension() * other.dimension(), other.0.clone());
        self.run(py, products, move |space| space.schur(&other).map(Self::from))
    }

    fn dual(&self, py: Python<'_>) -> Result<Self> {
        self.run(py, self.length(), |space| space.dual().map(Self::from))
    }

    fn frobenius(&self, power: i64) -> Self {
        self.0.frobenius(power).into()
    }

    fn punctured(&self, py: Python<'_>, positions: Vec<usize>) -> Result<Self> {
        self.run(py, self.dimension(), move |space| space.punctured(&positions).map(Self::from))
    }

    fn shortened(&self, py: Python<'_>, positions: Vec<usize>) -> Result<Self> {
        self.run(py, self.dimension(), move |space| space.shortened(&positions).map(Self::from))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        hash_of(&self.0)
    }
}
