//! The two ways to evaluate a skew polynomial, with their vanishing polynomials and interpolation.
//!
//! They are linked by f(b) = (f mod (X − θ(b)/b))·b, with the operator value on the left.

use gf::Field;

use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// The remainder evaluation f mod (X − point), which is Σ f_i·θ^(i−1)(point)⋯θ(point)·point.
    pub fn evaluate(&self, f: &OrePoly<F>, point: F::Element) -> F::Element {
        self.along_orbit(f, self.field().one(), |x| self.field().mul(self.theta(x, 1), point))
    }

    /// The operator evaluation Σ f_i·θ^i(point), which is linear over the fixed field.
    pub fn evaluate_operator(&self, f: &OrePoly<F>, point: F::Element) -> F::Element {
        self.along_orbit(f, point, |x| self.theta(x, 1))
    }

    fn along_orbit(
        &self,
        f: &OrePoly<F>,
        start: F::Element,
        step: impl Fn(F::Element) -> F::Element,
    ) -> F::Element {
        let orbit = std::iter::successors(Some(start), |&x| Some(step(x)));
        self.field().dot(f.coefficients(), &orbit.take(f.coefficients().len()).collect::<Vec<_>>())
    }

    /// θ(by)·x/by, the conjugate of x; `None` if `by` is zero. X − x and X − its conjugate are
    /// similar.
    pub fn conjugate(&self, x: F::Element, by: F::Element) -> Option<F::Element> {
        self.field().div(self.field().mul(self.theta(by, 1), x), by)
    }

    /// The monic polynomial of least degree whose remainder evaluation is zero at every point.
    pub fn vanishing(&self, points: &[F::Element]) -> OrePoly<F> {
        self.left_lcm_of(&points.iter().map(|&point| self.linear(point)).collect::<Vec<_>>())
    }

    /// The monic polynomial of least degree whose operator evaluation is zero at every point.
    /// Its degree is the rank of the points over the fixed field.
    pub fn vanishing_operator(&self, points: &[F::Element]) -> OrePoly<F> {
        let roots = points.iter().filter_map(|&point| self.conjugate(self.field().one(), point));
        self.vanishing(&roots.collect::<Vec<_>>())
    }

    /// The polynomial of degree below n with these n (point, remainder evaluation) pairs, by
    /// Newton's method in O(n²).
    ///
    /// # Errors
    /// If the points are not P-independent.
    pub fn interpolate(&self, pairs: &[(F::Element, F::Element)]) -> Result<OrePoly<F>, Error> {
        let (field, mut f, mut vanishing) = (self.field(), self.zero(), self.one());
        for (index, &(point, value)) in pairs.iter().enumerate() {
            let slope = self.evaluate(&vanishing, point);
            let root = self.conjugate(point, slope).ok_or(Error::DependentPoint(index))?;
            let step = field.div(field.sub(value, self.evaluate(&f, point)), slope);
            f = self.add(&f, &self.scale(&vanishing, step.unwrap_or_default()));
            vanishing = self.mul(&self.linear(root), &vanishing);
        }
        Ok(f)
    }

    /// The polynomial of degree below n with these n (point, operator evaluation) pairs.
    ///
    /// # Errors
    /// If the points are not linearly independent over the fixed field.
    pub fn interpolate_operator(
        &self,
        pairs: &[(F::Element, F::Element)],
    ) -> Result<OrePoly<F>, Error> {
        let field = self.field();
        let as_remainder = |(index, &(point, value)): (usize, &(_, _))| {
            let pair = self.conjugate(field.one(), point).zip(field.div(value, point));
            pair.ok_or(Error::DependentPoint(index))
        };
        self.interpolate(
            &pairs.iter().enumerate().map(as_remainder).collect::<Result<Vec<_>, _>>()?,
        )
    }
}
