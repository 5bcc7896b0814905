//! Euclid's algorithm and what it yields, on both sides: the paper's Algorithms 1 and 2.
//!
//! The left side is the right side of the opposite ring.

use gf::Field;

use crate::arithmetic::{Arithmetic, Cofactors};
use crate::{Algorithm, Error, OrePoly, OreRing};

/// A remainder of Euclid's algorithm on (a, b), with its cofactors.
///
/// On the right side u·a + v·b = remainder, and on the left a·u + b·v = remainder. The remainder
/// is monic. If it is zero, v is monic instead, or u if v is zero too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bezout<F: Field> {
    /// The remainder.
    pub remainder: OrePoly<F>,
    /// The cofactor of a.
    pub u: OrePoly<F>,
    /// The cofactor of b.
    pub v: OrePoly<F>,
}

impl<F: Field> Bezout<F> {
    fn map(&self, change: impl Fn(&OrePoly<F>) -> OrePoly<F>) -> Self {
        Self { remainder: change(&self.remainder), u: change(&self.u), v: change(&self.v) }
    }

    fn leader(&self) -> &OrePoly<F> {
        [&self.remainder, &self.v].into_iter().find(|p| !p.is_zero()).unwrap_or(&self.u)
    }
}

impl<F: Field> OreRing<F> {
    /// Runs Euclid with right divisions on (a, b), up to the first of b and the later remainders
    /// whose degree is below `stop`. Returns the remainder before that one, and that one. Their
    /// cofactors are the rows of the half-gcd's matrix.
    ///
    /// ```
    /// # use orepoly::{OreRing, gf::Binary8};
    /// let ring = OreRing::new(Binary8::conway(4)?, 1);
    /// let (a, b) = (ring.parse("X^6 + a")?, ring.parse("a*X^5 + X^4 + X^2 + a^3")?);
    /// let [before, last] = ring.right_euclid(&a, &b, 3);
    /// assert!(before.remainder.degree() >= Some(3) && last.remainder.degree() < Some(3));
    /// assert_eq!(ring.add(&ring.mul(&last.u, &a), &ring.mul(&last.v, &b)), last.remainder);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn right_euclid(&self, a: &OrePoly<F>, b: &OrePoly<F>, stop: usize) -> [Bezout<F>; 2] {
        self.right_euclid_with(a, b, stop, Algorithm::Auto)
    }

    /// [`OreRing::right_euclid`] by a named algorithm.
    pub fn right_euclid_with(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        stop: usize,
        algorithm: Algorithm,
    ) -> [Bezout<F>; 2] {
        let rows = match algorithm {
            Algorithm::Classical => self.textbook_euclid(a, b, stop),
            _ => {
                let (a, b, mut arithmetic) =
                    (a.coefficients(), b.coefficients(), Arithmetic::new(self));
                let descent = a.len().min(b.len()).saturating_sub(stop.saturating_add(1));
                arithmetic.cutoffs =
                    arithmetic.cutoffs.choose(|own| &mut own.gcd, algorithm, descent);
                let cofactors = arithmetic.cofactors(a, b, stop);
                let [r0, r1] = arithmetic.remainders(&cofactors, a, b, stop).map(OrePoly::new);
                let [before, last] = cofactors;
                [(r0, before), (r1, last)].map(|(remainder, Cofactors { u, v })| Bezout {
                    remainder,
                    u: OrePoly::new(u),
                    v: OrePoly::new(v),
                })
            }
        };
        rows.map(|row| {
            let scale = self.inverse_of_leading(row.leader().coefficients());
            row.map(|p| self.scale(p, scale))
        })
    }

    fn textbook_euclid(&self, a: &OrePoly<F>, b: &OrePoly<F>, stop: usize) -> [Bezout<F>; 2] {
        let mut before = Bezout { remainder: a.clone(), u: self.one(), v: self.zero() };
        let mut last = Bezout { remainder: b.clone(), u: self.zero(), v: self.one() };
        while last.remainder.degree() >= Some(stop) {
            let (q, remainder) = self
                .right_div_rem_with(&before.remainder, &last.remainder, Algorithm::Classical)
                .expect("a polynomial with a degree is not zero");
            let next = |x, y| self.sub(x, &self.mul_with(&q, y, Algorithm::Classical));
            let (u, v) = (next(&before.u, &last.u), next(&before.v, &last.v));
            before = std::mem::replace(&mut last, Bezout { remainder, u, v });
        }
        [before, last]
    }

    /// [`OreRing::right_euclid`] with left divisions.
    pub fn left_euclid(&self, a: &OrePoly<F>, b: &OrePoly<F>, stop: usize) -> [Bezout<F>; 2] {
        self.left_euclid_with(a, b, stop, Algorithm::Auto)
    }

    /// [`OreRing::left_euclid`] by a named algorithm.
    pub fn left_euclid_with(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        stop: usize,
        algorithm: Algorithm,
    ) -> [Bezout<F>; 2] {
        let opposite = self.opposite();
        let rows = opposite.right_euclid_with(&self.adjoint(a), &self.adjoint(b), stop, algorithm);
        rows.map(|row| row.map(|p| opposite.adjoint(p)))
    }

    /// The gcrd: the monic g of highest degree with a = a'·g and b = b'·g. It is 0 for (0, 0).
    pub fn right_gcd(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.monic(&OrePoly::new(Arithmetic::new(self).gcd(a.coefficients(), b.coefficients())))
    }

    /// The gcld: the monic g of highest degree with a = g·a' and b = g·b'. It is 0 for (0, 0).
    pub fn left_gcd(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.mirrored(a, b, Self::right_gcd)
    }

    /// The gcrd, as the remainder, with u·a + v·b = gcrd.
    pub fn right_xgcd(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> Bezout<F> {
        let [gcd, _] = self.right_euclid(a, b, 0);
        gcd
    }

    /// The gcld, as the remainder, with a·u + b·v = gcld.
    pub fn left_xgcd(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> Bezout<F> {
        let [gcd, _] = self.left_euclid(a, b, 0);
        gcd
    }

    /// The lclm: the monic l of least degree with l = a'·a = b'·b. It is 0 if a or b is.
    pub fn left_lcm(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        let (short, long) = if a.degree() < b.degree() { (a, b) } else { (b, a) };
        let cofactor = self.annihilator(long, short).unwrap_or_default();
        self.monic(&self.mul(&cofactor, long))
    }

    /// The lcrm: the monic l of least degree with l = a·a' = b·b'. It is 0 if a or b is.
    pub fn right_lcm(&self, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
        self.mirrored(a, b, Self::left_lcm)
    }

    /// The lclm of any number of polynomials, by halves. It is 1 for none.
    pub fn left_lcm_of(&self, polynomials: &[OrePoly<F>]) -> OrePoly<F> {
        match polynomials {
            [] => self.one(),
            [only] => self.monic(only),
            _ => {
                let (left, right) = polynomials.split_at(polynomials.len() / 2);
                self.left_lcm(&self.left_lcm_of(left), &self.left_lcm_of(right))
            }
        }
    }

    /// The monic v of least degree with v·a ≡ 0 under right division by the modulus.
    ///
    /// # Errors
    /// If the modulus is zero.
    pub fn annihilator(&self, a: &OrePoly<F>, modulus: &OrePoly<F>) -> Result<OrePoly<F>, Error> {
        let residue = self.right_rem(a, modulus)?;
        let [_, Cofactors { v, .. }] =
            Arithmetic::new(self).cofactors(modulus.coefficients(), residue.coefficients(), 0);
        Ok(self.monic(&OrePoly::new(v)))
    }

    /// The v with v·a ≡ 1 under right division by the modulus, if their gcrd is 1.
    ///
    /// # Errors
    /// If the modulus is zero.
    pub fn right_inv_mod(
        &self,
        a: &OrePoly<F>,
        modulus: &OrePoly<F>,
    ) -> Result<Option<OrePoly<F>>, Error> {
        let gcd = self.right_xgcd(modulus, &self.right_rem(a, modulus)?);
        Ok((gcd.remainder.degree() == Some(0)).then_some(gcd.v))
    }

    /// The v with a·v ≡ 1 under left division by the modulus, if their gcld is 1.
    ///
    /// # Errors
    /// If the modulus is zero.
    pub fn left_inv_mod(
        &self,
        a: &OrePoly<F>,
        modulus: &OrePoly<F>,
    ) -> Result<Option<OrePoly<F>>, Error> {
        let gcd = self.left_xgcd(modulus, &self.left_rem(a, modulus)?);
        Ok((gcd.remainder.degree() == Some(0)).then_some(gcd.v))
    }

    fn mirrored(
        &self,
        a: &OrePoly<F>,
        b: &OrePoly<F>,
        operation: fn(&Self, &OrePoly<F>, &OrePoly<F>) -> OrePoly<F>,
    ) -> OrePoly<F> {
        let opposite = self.opposite();
        opposite.adjoint(&operation(&opposite, &self.adjoint(a), &self.adjoint(b)))
    }
}
