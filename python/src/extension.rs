//! The handles on a field over its subfield, and on the subspaces of that field.

use pyo3::prelude::*;
use scrt_runtime as runtime;

use crate::element::{Element, hash_of};
use crate::error::Result;
use crate::field::{Field, Parent};
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;
use crate::random::generator;
use crate::vector::Vector;
use crate::work::Work;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Extension(runtime::Extension);

/// A pass over the m digits of so many elements.
fn passes(field: &runtime::Field, elements: usize) -> Work {
    Work::of(field, [elements, field.degree()])
}

impl Extension {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        elements: usize,
        call: impl FnOnce(&runtime::Extension) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let extension = self.0.clone();
        passes(&extension.field(), elements).run(py, move || call(&extension))
    }

    fn rebased(
        &self,
        py: Python<'_>,
        call: impl FnOnce(&runtime::Extension) -> runtime::Result<runtime::Extension> + Send + 'static,
    ) -> Result<Self> {
        self.run(py, 4 * self.0.field().degree(), call).map(Self)
    }
}

#[pymethods]
impl Extension {
    #[new]
    fn new(py: Python<'_>, field: &Field, subfield: &Field) -> Result<Self> {
        let (field, subfield) = (field.field.clone(), subfield.field.clone());
        passes(&field, field.degree() * subfield.degree())
            .run(py, move || runtime::Extension::over(&field, &subfield).map(Self))
    }

    fn with_basis(&self, py: Python<'_>, basis: &Vector) -> Result<Self> {
        let basis = basis.0.clone();
        self.rebased(py, move |extension| extension.with_basis(&basis))
    }

    fn dual(&self, py: Python<'_>) -> Result<Self> {
        self.rebased(py, |extension| Ok(extension.dual()))
    }

    fn normal(&self, py: Python<'_>) -> Result<Self> {
        self.rebased(py, |extension| Ok(extension.normal()))
    }

    fn basis(&self) -> Vector {
        self.0.basis().into()
    }

    fn embed<'py>(&self, field: &Bound<'py, Field>, c: &Element) -> Result<Bound<'py, Element>> {
        field.wrap(self.0.embed(&c.value)?)
    }

    fn restrict<'py>(
        &self,
        subfield: &Bound<'py, Field>,
        x: &Element,
    ) -> Result<Option<Bound<'py, Element>>> {
        self.0.restrict(&x.value)?.map(|c| subfield.wrap(c)).transpose()
    }

    fn trace<'py>(&self, subfield: &Bound<'py, Field>, x: &Element) -> Result<Bound<'py, Element>> {
        subfield.wrap(self.0.trace(&x.value)?)
    }

    fn norm<'py>(&self, subfield: &Bound<'py, Field>, x: &Element) -> Result<Bound<'py, Element>> {
        subfield.wrap(self.0.norm(&x.value)?)
    }

    fn coordinates(&self, py: Python<'_>, xs: &Vector) -> Result<Matrix> {
        let xs = xs.0.clone();
        self.run(py, xs.len(), move |extension| extension.coordinates(&xs).map(Matrix::from))
    }

    fn elements(&self, py: Python<'_>, rows: &Matrix) -> Result<Vector> {
        let rows = rows.0.clone();
        self.run(py, rows.row_count(), move |extension| extension.elements(&rows).map(Vector::from))
    }

    fn moore(&self, py: Python<'_>, xs: &Vector, rows: usize) -> Result<Matrix> {
        let (extension, xs) = (self.0.clone(), xs.0.clone());
        Work::of(&extension.field(), [xs.len(), rows])
            .run(py, move || extension.moore(&xs, rows).map(Matrix::from))
    }

    fn span(&self, py: Python<'_>, xs: &Vector) -> Result<Span> {
        let xs = xs.0.clone();
        self.run(py, xs.len(), move |extension| extension.span(&xs).map(Span))
    }

    fn roots(&self, py: Python<'_>, f: &Polynomial) -> Result<Span> {
        let (terms, f) = (f.0.degree().unwrap_or(0), f.0.clone());
        self.run(py, terms + self.0.field().degree(), move |extension| {
            extension.roots(&f).map(Span)
        })
    }

    fn random_subspace(&self, py: Python<'_>, dimension: usize) -> Result<Span> {
        let mut rng = generator(py);
        self.run(py, dimension.min(self.0.degree()), move |extension| {
            extension.random_subspace(dimension, &mut rng).map(Span)
        })
    }
}

/// It has at most m elements, so only a product or a long vector can take long.
#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Span(runtime::Span);

#[pymethods]
impl Span {
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn basis(&self) -> Vector {
        self.0.basis().into()
    }

    fn operator(&self) -> Polynomial {
        self.0.operator().into()
    }

    fn contains(&self, x: &Element) -> Result<bool> {
        Ok(self.0.contains(&x.value)?)
    }

    fn is_subspace_of(&self, other: &Self) -> Result<bool> {
        Ok(self.0.is_subspace_of(&other.0)?)
    }

    fn sum(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.sum(&other.0)?))
    }

    fn intersection(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.intersection(&other.0)?))
    }

    fn product(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let (span, other, field) = (self.0.clone(), other.0.clone(), self.0.extension().field());
        passes(&field, field.degree() * other.dimension())
            .run(py, move || span.product(&other).map(Self))
    }

    fn scaled(&self, factor: &Element) -> Result<Self> {
        Ok(Self(self.0.scaled(&factor.value)?))
    }

    fn frobenius(&self, power: i64) -> Self {
        Self(self.0.frobenius(power))
    }

    fn random_element<'py>(&self, field: &Bound<'py, Field>) -> Result<Bound<'py, Element>> {
        field.wrap(self.0.random_element(&mut generator(field.py())))
    }

    fn random_vector(&self, py: Python<'_>, length: usize) -> Result<Vector> {
        let (span, mut rng) = (self.0.clone(), generator(py));
        passes(&span.extension().field(), length)
            .run(py, move || span.random_vector(length, &mut rng).map(Vector::from))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        hash_of(&self.0)
    }
}
