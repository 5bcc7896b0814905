//! The handle on F\[X\]/(g).

use std::sync::Arc;

use pyo3::prelude::*;
use scrt_runtime::{self as runtime, QuotientRing};

use crate::error::Result;
use crate::integer::Natural;
use crate::matrix::Matrix;
use crate::polynomial::Polynomial;

#[pyclass(frozen, module = "scrt._native")]
pub(crate) struct Quotient(Arc<QuotientRing>);

impl Quotient {
    /// Runs a call on a polynomial that costs so many products in the ring.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        (a, products): (&Polynomial, usize),
        call: impl FnOnce(&QuotientRing, &runtime::Polynomial) -> runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        let ring = self.0.clone();
        a.run(py, [ring.degree(), 2 * products], move |a| call(&ring, a))
    }
}

#[pymethods]
impl Quotient {
    #[new]
    fn new(modulus: &Polynomial) -> Result<Self> {
        Ok(Self(Arc::new(QuotientRing::new(&modulus.0)?)))
    }

    fn reduce(&self, py: Python<'_>, a: &Polynomial) -> Result<Polynomial> {
        self.run(py, (a, 1), QuotientRing::reduce).map(Polynomial::from)
    }

    fn mul(&self, py: Python<'_>, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let b = b.0.clone();
        self.run(py, (a, 1), move |ring, a| ring.mul(a, &b).map(Polynomial::from))
    }

    fn inverse(&self, py: Python<'_>, a: &Polynomial) -> Result<Option<Polynomial>> {
        Ok(self.run(py, (a, 4), QuotientRing::inv)?.map(Polynomial::from))
    }

    fn pow(&self, py: Python<'_>, a: &Polynomial, exponent: Natural) -> Result<Polynomial> {
        // The powers of a short polynomial are soon as long as any.
        let products = exponent.0.bits() as usize * self.0.degree();
        self.run(py, (a, products), move |ring, a| ring.pow(a, &exponent.0).map(Polynomial::from))
    }

    fn matrix(&self, py: Python<'_>, a: &Polynomial) -> Result<Matrix> {
        self.run(py, (a, self.0.degree()), QuotientRing::matrix).map(Matrix::from)
    }
}
