//! Factorisation, after Giesbrecht, and Caruso and Le Borgne.
//!
//! The centre of R is F_q0\[Z\] with Z = X^r. A polynomial in Z is held as a polynomial of
//! [`OreRing::commutative`] whose coefficients θ fixes. A *class* is a monic irreducible one: the
//! reduced norm that similar irreducibles share.

mod central;
mod divisors;
mod enumeration;
mod fixed_field;
mod irreducibles;
mod residues;
mod roots;
mod splitting;

pub use divisors::ClassSampler;
pub use enumeration::{Branch, Flag, Stage};
pub use splitting::Factorization;

use gf::Field;

use crate::{Error, OrePoly, OreRing};

/// The highest degree that is factored. The time is cubic in the degree, and the memory quadratic.
pub const MAX_FACTOR_DEGREE: usize = 4096;

fn check_degree(degree: usize) -> Result<(), Error> {
    if (1..=MAX_FACTOR_DEGREE).contains(&degree) {
        Ok(())
    } else {
        Err(Error::FactorDegree(degree))
    }
}

impl<F: Field> OreRing<F> {
    /// The monic form of a polynomial that can be factored.
    fn factorable(&self, w: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        self.check(w)?;
        check_degree(w.degree().ok_or(Error::ZeroPolynomial)?.max(1))?;
        Ok(self.monic(w))
    }
}
