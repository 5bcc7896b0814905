//! Skew cyclic and constacyclic codes, after Boucher, Geiselmann and Ulmer.

use gf::Field;
use gf::internal::quote;
use linalg::{Matrix, Subspace};

use crate::arithmetic::Arithmetic;
use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// The left multiples of degree below n of a right divisor g of X^n − c, as vectors from the
    /// constant term up. The code has dimension n − deg g, and with (x_0, …, x_(n−1)) it holds
    /// (c·θ(x_(n−1)), θ(x_0), …, θ(x_(n−2))). It is skew cyclic if c = 1.
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::{Binary8, Field}};
    /// let ring = OreRing::new(Binary8::conway(2)?, 1);
    /// let code = ring.cyclic_code(&ring.parse("X^2 + a*X + a")?, 4, ring.field().one())?;
    /// assert_eq!((code.length(), code.dimension()), (4, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If n is 0, or g is no right divisor of X^n − c or is over another field.
    pub fn cyclic_code(
        &self,
        generator: &OrePoly<F>,
        length: usize,
        constant: F::Element,
    ) -> Result<Subspace<F>, Error> {
        self.check(generator)?;
        let modulus =
            self.sub(&self.monomial(self.field().one(), length), &self.constant(constant));
        if length == 0 {
            return Err(Error::ZeroLength);
        }
        if generator.is_zero() || !self.divide(&modulus, generator).1.is_zero() {
            return Err(Error::NotDivisor(quote(&self.format(generator)), self.format(&modulus)));
        }
        let (dimension, g) = (length - generator.deg(), self.divide(generator, &modulus).1);
        let rows =
            Arithmetic::new(self).shifts_mod(g.coefficients(), modulus.coefficients(), dimension);
        let rows = Matrix::from_entries(self.field(), dimension, length, rows);
        Ok(rows.expect("there is a row for each shift").row_space())
    }
}
