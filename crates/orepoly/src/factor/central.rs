//! What a polynomial shows of itself in the centre: its norm, trace, classes and bound.

use gf::Field;
use linalg::Matrix;

use crate::arithmetic::Arithmetic;
use crate::{Error, OrePoly, OreRing};

impl<F: Field> OreRing<F> {
    /// The ordinary polynomials over the same field. Norms, traces and classes live there, as
    /// polynomials in Z = X^r.
    #[must_use]
    pub fn commutative(&self) -> Self {
        Self::new(self.field().clone(), 0)
    }

    /// Substitutes X^r for the variable: a polynomial in Z as an element of this ring.
    pub fn expand_central(&self, z: &OrePoly<F>) -> OrePoly<F> {
        let mut expanded = vec![self.field().zero(); z.deg() * self.order() + 1];
        expanded.iter_mut().step_by(self.order()).zip(z.coefficients()).for_each(|(x, &c)| *x = c);
        OrePoly::new(expanded)
    }

    /// Whether w commutes with every polynomial: it is in F_q0\[X^r\].
    pub fn is_central(&self, w: &OrePoly<F>) -> bool {
        let fits = |i: usize, c| {
            if i.is_multiple_of(self.order()) {
                self.theta(c, 1) == c
            } else {
                self.field().is_zero(c)
            }
        };
        w.coefficients().iter().enumerate().all(|(i, &c)| fits(i, c))
    }

    /// The reduced trace Σ Tr(w_(ir))·Z^i.
    pub fn reduced_trace(&self, w: &OrePoly<F>) -> OrePoly<F> {
        let trace = |&c| self.field().trace(c, self.fixed_degree()).unwrap_or_default();
        w.coefficients().iter().step_by(self.order()).map(trace).collect()
    }

    /// The reduced norm: for a monic w, the characteristic polynomial of X^r acting on R/Rw.
    /// It is multiplicative, and that of a constant is its norm to the fixed field. Costs O(d³).
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::Binary8};
    /// let ring = OreRing::new(Binary8::conway(2)?, 1);
    /// let w = ring.parse("X^2 + X + a")?;
    /// assert_eq!(ring.format(&ring.reduced_norm(&w)?), "X^2 + 1");
    /// assert!(!ring.is_irreducible(&w)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If w is past [`MAX_FACTOR_DEGREE`](crate::MAX_FACTOR_DEGREE), or over another field.
    pub fn reduced_norm(&self, w: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        let Some(lead) = w.leading_coefficient() else { return Ok(self.zero()) };
        Ok(self.scale(&self.monic_norm(&self.factorable(w)?), self.field_norm(lead)))
    }

    fn field_norm(&self, x: F::Element) -> F::Element {
        self.field().norm(x, self.fixed_degree()).unwrap_or_default()
    }

    pub(super) fn monic_norm(&self, w: &OrePoly<F>) -> OrePoly<F> {
        if self.order() == 1 || w.deg() == 0 {
            return w.clone();
        }
        if w.deg() == 1 {
            return self.linear(self.field_norm(self.field().neg(w.coefficient(0))));
        }
        let z = self.monomial(self.field().one(), self.order());
        characteristic_polynomial(&self.endomorphism(&z, w))
    }

    /// The matrix of y ↦ y·u on R/Rw, for a monic w that right-divides w·u.
    pub(super) fn endomorphism(&self, u: &OrePoly<F>, w: &OrePoly<F>) -> Matrix<F> {
        let (u, size) = (self.divide(u, w).1, w.deg());
        let rows = Arithmetic::new(self).shifts_mod(u.coefficients(), w.coefficients(), size);
        Matrix::from_entries(self.field(), size, size, rows).expect("there are size² entries")
    }

    /// The classes of w's irreducible factors, each with its multiplicity: the factors of the
    /// reduced norm over the fixed field, by ascending degree. A factor has its class's degree.
    ///
    /// # Errors
    /// If w is zero, past [`MAX_FACTOR_DEGREE`](crate::MAX_FACTOR_DEGREE), or over another field.
    pub fn classes(&self, w: &OrePoly<F>) -> Result<Vec<(OrePoly<F>, usize)>, Error> {
        Ok(self.factor_over_fixed(&self.monic_norm(&self.factorable(w)?)))
    }

    /// Whether w is irreducible, which is when its norm is. Constants are not.
    ///
    /// # Errors
    /// As [`OreRing::reduced_norm`].
    pub fn is_irreducible(&self, w: &OrePoly<F>) -> Result<bool, Error> {
        Ok(!w.is_zero() && self.is_irreducible_over_fixed(&self.monic_norm(&self.factorable(w)?)))
    }

    /// The lclm of all the irreducibles of a class: the class in X^r, or X for the class of X.
    pub fn class_lcm(&self, class: &OrePoly<F>) -> OrePoly<F> {
        if *class == self.x() { self.x() } else { self.expand_central(class) }
    }

    /// Peels off the right of w, again and again, the lclm of its irreducible right factors of
    /// one class. Returns how many factors each layer has. They describe that class's part of R/Rw
    /// up to isomorphism, and it is completely reducible when there is at most one layer.
    pub fn layers(&self, w: &OrePoly<F>, class: &OrePoly<F>) -> Vec<usize> {
        let (lcm, mut rest, mut layers) = (self.class_lcm(class), w.clone(), Vec::new());
        while let layer = self.right_gcd(&lcm, &rest)
            && layer.deg().min(rest.deg()) > 0
        {
            layers.push(layer.deg() / class.deg().max(1));
            rest = self.divide(&rest, &layer).0;
        }
        layers
    }

    /// The bound of w: its monic central multiple of least degree, as a polynomial in X.
    ///
    /// # Errors
    /// As [`OreRing::classes`].
    pub fn bound(&self, w: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        let centre = self.commutative();
        let power = |(class, multiplicity): (OrePoly<F>, usize)| match class == self.x() {
            true => centre.pow(&class, multiplicity.div_ceil(self.order())),
            false => centre.pow(&class, self.layers(w, &class).len()),
        };
        let powers: Vec<_> = self.classes(w)?.into_iter().map(power).collect();
        Ok(self.expand_central(&centre.product(&powers)))
    }

    /// Whether the modules R/Ra and R/Rb are isomorphic.
    ///
    /// # Errors
    /// As [`OreRing::classes`].
    pub fn is_similar(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> Result<bool, Error> {
        let classes = self.classes(a)?;
        let alike =
            |(class, n): &(_, usize)| *n == 1 || self.layers(a, class) == self.layers(b, class);
        Ok(classes == self.classes(b)? && classes.iter().all(alike))
    }
}

pub(super) fn characteristic_polynomial<F: Field>(matrix: &Matrix<F>) -> OrePoly<F> {
    OrePoly::new(matrix.characteristic_polynomial().expect("an endomorphism is square"))
}
