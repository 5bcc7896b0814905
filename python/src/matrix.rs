//! The handle on a matrix.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use scrt_runtime as runtime;

use crate::element::Element;
use crate::error::{Result, in_range};
use crate::field::{Field, Parent};
use crate::polynomial::Polynomial;
use crate::random::generator;
use crate::vector::Vector;
use crate::work::Work;

/// Copies share their entries until one is changed.
#[pyclass(module = "scrt._native")]
pub(crate) struct Matrix(pub(crate) Arc<runtime::Matrix>);

impl From<runtime::Matrix> for Matrix {
    fn from(matrix: runtime::Matrix) -> Self {
        Self(Arc::new(matrix))
    }
}

impl Matrix {
    /// Runs a call that takes so many products for each entry.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        each: usize,
        call: impl FnOnce(&runtime::Matrix) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (matrix, (rows, columns)) = (self.0.clone(), self.shape());
        Work::of(&matrix.field(), [rows, columns, each]).run(py, move || call(&matrix))
    }

    /// The products for each entry in an elimination.
    pub(crate) fn depth(&self) -> usize {
        self.0.row_count().min(self.0.column_count())
    }
}

#[pymethods]
impl Matrix {
    #[new]
    fn new(field: &Field, rows: Vec<PyRef<'_, Vector>>) -> Result<Self> {
        let columns = rows.first().map_or(0, |row| row.0.len());
        let mut entries = runtime::Vector::empty(&field.field);
        for row in &rows {
            let found = row.0.len();
            if found != columns {
                let message = format!("each row must have {columns} entries, but has {found}");
                return Err(PyValueError::new_err(message).into());
            }
            entries.append(&row.0)?;
        }
        Ok(runtime::Matrix::new(rows.len(), columns, entries)?.into())
    }

    #[staticmethod]
    fn zero(py: Python<'_>, field: &Field, rows: usize, columns: usize) -> Result<Self> {
        let field = field.field.clone();
        Work::of(&field, [rows, columns])
            .run(py, move || runtime::Matrix::zero(&field, rows, columns).map(Self::from))
    }

    #[staticmethod]
    fn identity(py: Python<'_>, field: &Field, size: usize) -> Result<Self> {
        let field = field.field.clone();
        Work::of(&field, [size, size])
            .run(py, move || runtime::Matrix::identity(&field, size).map(Self::from))
    }

    #[staticmethod]
    fn random(py: Python<'_>, field: &Field, rows: usize, columns: usize) -> Result<Self> {
        let (field, mut rng) = (field.field.clone(), generator(py));
        Work::of(&field, [rows, columns]).run(py, move || {
            runtime::Matrix::random(&field, rows, columns, &mut rng).map(Self::from)
        })
    }

    #[staticmethod]
    fn random_of_rank(
        py: Python<'_>,
        field: &Field,
        rows: usize,
        columns: usize,
        rank: usize,
    ) -> Result<Self> {
        let (field, mut rng) = (field.field.clone(), generator(py));
        Work::of(&field, [rows, columns, rank]).run(py, move || {
            runtime::Matrix::random_of_rank(&field, rows, columns, rank, &mut rng).map(Self::from)
        })
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.0.row_count(), self.0.column_count())
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn get<'py>(
        &self,
        field: &Bound<'py, Field>,
        row: usize,
        column: usize,
    ) -> Result<Bound<'py, Element>> {
        field.wrap(in_range(self.0.get(row, column))?)
    }

    fn set(&mut self, row: usize, column: usize, value: &Element) -> Result<()> {
        Ok(Arc::make_mut(&mut self.0).set(row, column, &value.value)?)
    }

    fn row(&self, index: usize) -> Result<Vector> {
        in_range(self.0.row(index)).map(Vector::from)
    }

    fn set_row(&mut self, index: usize, row: &Vector) -> Result<()> {
        Ok(Arc::make_mut(&mut self.0).set_row(index, &row.0)?)
    }

    fn entries(&self) -> Vector {
        (*self.0).clone().into_entries().into()
    }

    fn select(&self, py: Python<'_>, rows: Vec<usize>, columns: Vec<usize>) -> Result<Self> {
        let (matrix, work) =
            (self.0.clone(), Work::of(&self.0.field(), [rows.len(), columns.len()]));
        work.run(py, move || matrix.select(&rows, &columns).map(Self::from))
    }

    fn transpose(&self, py: Python<'_>) -> Result<Self> {
        self.run(py, 0, |a| Ok(a.transpose().into()))
    }

    fn to_field(&self, py: Python<'_>, field: &Field) -> Result<Self> {
        let field = field.field.clone();
        self.run(py, 0, move |a| a.to_field(&field).map(Self::from))
    }

    fn stack(&self, below: &Self) -> Result<Self> {
        Ok(self.0.stack(&below.0)?.into())
    }

    fn augment(&self, right: &Self) -> Result<Self> {
        Ok(self.0.augment(&right.0)?.into())
    }

    fn add(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_add(&other.0)?.into())
    }

    fn sub(&self, other: &Self) -> Result<Self> {
        Ok(self.0.try_sub(&other.0)?.into())
    }

    fn scale(&self, py: Python<'_>, factor: &Element) -> Result<Self> {
        let factor = factor.value.clone();
        self.run(py, 0, move |a| a.scale(&factor).map(Self::from))
    }

    fn frobenius(&self, py: Python<'_>, power: i64) -> Result<Self> {
        self.run(py, 0, move |a| Ok(a.frobenius(power).into()))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let b = other.0.clone();
        self.run(py, b.column_count(), move |a| a.try_mul(&b).map(Self::from))
    }

    fn mul_vector(&self, py: Python<'_>, x: &Vector) -> Result<Vector> {
        let x = x.0.clone();
        self.run(py, 0, move |a| a.mul_vector(&x).map(Vector::from))
    }

    fn vector_mul(&self, py: Python<'_>, x: &Vector) -> Result<Vector> {
        let x = x.0.clone();
        self.run(py, 0, move |a| a.vector_mul(&x).map(Vector::from))
    }

    fn echelon(&self, py: Python<'_>) -> Result<(Self, Vec<usize>)> {
        let echelon = self.run(py, self.depth(), |a| Ok(a.echelon()))?;
        Ok((echelon.matrix.into(), echelon.pivots))
    }

    fn rank(&self, py: Python<'_>) -> Result<usize> {
        self.run(py, self.depth(), |a| Ok(a.rank()))
    }

    fn right_kernel(&self, py: Python<'_>) -> Result<Self> {
        self.run(py, self.0.column_count(), |a| a.right_kernel().map(Self::from))
    }

    fn solve(&self, py: Python<'_>, right_sides: &Self) -> Result<Option<Self>> {
        let b = right_sides.0.clone();
        self.run(py, self.depth() + b.column_count(), move |a| {
            Ok(a.right_solve_matrix(&b)?.map(Self::from))
        })
    }

    fn inverse(&self, py: Python<'_>) -> Result<Option<Self>> {
        self.run(py, 2 * self.depth(), |a| Ok(a.inv()?.map(Self::from)))
    }

    fn determinant<'py>(&self, field: &Bound<'py, Field>) -> Result<Bound<'py, Element>> {
        field.wrap(self.run(field.py(), self.depth(), runtime::Matrix::determinant)?)
    }

    fn characteristic_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        self.run(py, 2 * self.depth(), |a| a.characteristic_polynomial().map(Polynomial::from))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
