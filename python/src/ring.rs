//! The handle on a polynomial ring, which makes the polynomials.

use pyo3::prelude::*;
use scrt_runtime::PolynomialRing;

use crate::element::Element;
use crate::error::Result;
use crate::field::Field;
use crate::integer::Natural;
use crate::polynomial::Polynomial;
use crate::random::generator;
use crate::vector::Vector;
use crate::work::Work;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Ring(pub(crate) PolynomialRing);

impl Ring {
    fn run<const N: usize>(
        &self,
        py: Python<'_>,
        products: [usize; N],
        call: impl FnOnce(&PolynomialRing) -> scrt_runtime::Result<scrt_runtime::Polynomial>
        + Send
        + 'static,
    ) -> Result<Polynomial> {
        let ring = self.0.clone();
        Work::of(&ring.field(), products).run(py, move || call(&ring).map(Polynomial::from))
    }
}

#[pymethods]
impl Ring {
    #[new]
    fn new(field: &Field, twist: i64) -> Self {
        Self(PolynomialRing::new(&field.field, twist))
    }

    fn polynomial(&self, coefficients: &Vector) -> Result<Polynomial> {
        Ok(self.0.polynomial(&coefficients.0)?.into())
    }

    fn monomial(&self, coefficient: &Element, degree: usize) -> Result<Polynomial> {
        Ok(self.0.monomial(&coefficient.value, degree)?.into())
    }

    fn parse(&self, py: Python<'_>, text: String) -> Result<Polynomial> {
        self.run(py, [text.len(), text.len()], move |ring| ring.parse(&text))
    }

    fn random_irreducible(&self, py: Python<'_>, degree: usize) -> Result<Polynomial> {
        let mut rng = generator(py);
        self.run(py, [usize::MAX], move |ring| ring.random_irreducible(degree, &mut rng))
    }

    /// The monic polynomial of least degree whose operator vanishes at the points.
    fn vanishing_operator(&self, py: Python<'_>, points: &Vector) -> Result<Polynomial> {
        let points = points.0.clone();
        self.run(py, [points.len(), points.len(), 4], move |ring| ring.vanishing_operator(&points))
    }

    /// By operator evaluation if the ring is skew.
    fn interpolate(&self, py: Python<'_>, points: &Vector, values: &Vector) -> Result<Polynomial> {
        let (points, values) = (points.0.clone(), values.0.clone());
        self.run(py, [points.len(), points.len(), 8], move |ring| match ring.twist() {
            0 => ring.interpolate(&points, &values),
            _ => ring.interpolate_operator(&points, &values),
        })
    }

    fn count_irreducibles(&self, py: Python<'_>, degree: usize) -> Result<Natural> {
        let ring = self.0.clone();
        Work::LONG.run(py, move || ring.count_irreducibles(degree).map(Natural))
    }
}
