//! The roots of an ordinary polynomial.

use gf::Field;

use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// The roots of f in the field, each with its multiplicity, ascending in integer notation.
    /// They are those of gcd(f, X^q − X), which Cantor and Zassenhaus's method splits. Costs
    /// O(log q) products for each level of the splitting.
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::{Field, Prime}};
    /// let ring = OreRing::new(Prime::conway(7, 1)?, 0);
    /// let roots = ring.roots(&ring.parse("(X - 2)^3*(X - 5)*(X^2 + 1)")?)?;
    /// assert_eq!(roots, [(ring.field().scalar(2), 3), (ring.field().scalar(5), 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the ring has a twist, or f is zero or over another field.
    pub fn roots(&self, f: &OrePoly<F>) -> Result<Vec<(F::Element, usize)>, Error> {
        self.check_commutative("finding roots")?;
        self.check(f)?;
        f.degree().ok_or(Error::ZeroPolynomial)?;
        let (field, mut rest, mut roots) = (self.field(), f.clone(), Vec::new());
        if f.deg() == 1 {
            return Ok(vec![(field.neg(self.monic(f).coefficient(0)), 1)]);
        }
        let power = self.pow_mod(&self.x(), &field.spec().order(), f)?;
        let split = self.right_gcd(f, &self.sub(&power, &self.x()));
        for (factor, _) in self.factor_over_fixed(&split) {
            let (root, mut multiplicity) = (field.neg(factor.coefficient(0)), 0);
            while let (quotient, remainder) = self.divide(&rest, &factor)
                && remainder.is_zero()
            {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            let integer = field.to_big(root);
            let place = roots.partition_point(|&(other, _)| field.to_big(other) < integer);
            roots.insert(place, (root, multiplicity));
        }
        Ok(roots)
    }
}
