//! From the classes of a polynomial to its factors.

use gf::Field;
use gf::rand::Rng;

use super::central::characteristic_polynomial;
use crate::{Error, OrePoly, OreRing};

/// w = unit·factors\[0\]·factors\[1\]⋯.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factorization<F: Field> {
    /// The leading coefficient of w.
    pub unit: F::Element,
    /// Monic irreducibles, from left to right.
    pub factors: Vec<OrePoly<F>>,
}

impl<F: Field> OreRing<F> {
    /// A factorisation into irreducibles, with the classes in the order of [`OreRing::classes`].
    /// There are usually many, and the generator picks one. Costs O(d³) on average.
    ///
    /// ```
    /// use orepoly::OreRing;
    /// use orepoly::gf::Binary8;
    /// use orepoly::gf::rand::{SeedableRng, rngs::SmallRng};
    ///
    /// let ring = OreRing::new(Binary8::conway(3)?, 1);
    /// let w = ring.parse("X^3 + 1")?;
    /// let factors = ring.factor(&w, &mut SmallRng::seed_from_u64(1))?.factors;
    /// assert_eq!((factors.len(), ring.product(&factors)), (3, w));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`OreRing::classes`].
    pub fn factor<R: Rng + ?Sized>(
        &self,
        w: &OrePoly<F>,
        rng: &mut R,
    ) -> Result<Factorization<F>, Error> {
        Ok(self.factor_by_runs(w, &self.classes(w)?, rng))
    }

    /// A factorisation whose i-th factor has the class `order[i]`. Every order is possible.
    ///
    /// # Errors
    /// If the order does not list each class as often as it occurs, and as [`OreRing::classes`].
    pub fn factor_in_order<R: Rng + ?Sized>(
        &self,
        w: &OrePoly<F>,
        order: &[OrePoly<F>],
        rng: &mut R,
    ) -> Result<Factorization<F>, Error> {
        let classes = self.classes(w)?;
        let listed = |(class, n): &(_, usize)| order.iter().filter(|&c| c == class).count() == *n;
        if order.len() != classes.iter().map(|(_, n)| n).sum() || !classes.iter().all(listed) {
            return Err(Error::WrongClasses);
        }
        let runs = order.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len()));
        Ok(self.factor_by_runs(w, &runs.collect::<Vec<_>>(), rng))
    }

    fn factor_by_runs<R: Rng + ?Sized>(
        &self,
        w: &OrePoly<F>,
        runs: &[(OrePoly<F>, usize)],
        mut rng: &mut R,
    ) -> Factorization<F> {
        let (mut rest, mut factors) = (self.monic(w), Vec::new());
        for (class, count) in runs.iter().rev() {
            let (lcm, goal) = (self.class_lcm(class), factors.len() + count);
            while factors.len() < goal {
                let (layer, done) = (self.right_gcd(&lcm, &rest), factors.len());
                self.peel(layer, class, goal, &mut factors, &mut rng);
                rest =
                    factors[done..].iter().fold(rest, |rest, factor| self.divide(&rest, factor).0);
            }
        }
        factors.reverse();
        Factorization { unit: w.leading_coefficient().unwrap_or_default(), factors }
    }

    /// One irreducible right factor of a right divisor of the class's lclm.
    pub(super) fn irreducible_in<R: Rng + ?Sized>(
        &self,
        layer: OrePoly<F>,
        class: &OrePoly<F>,
        mut rng: &mut R,
    ) -> OrePoly<F> {
        let mut factors = Vec::new();
        self.peel(layer, class, 1, &mut factors, &mut rng);
        factors.swap_remove(0)
    }

    /// Appends the factors of a layer from right to left, until the list has `goal` of them.
    fn peel(
        &self,
        layer: OrePoly<F>,
        class: &OrePoly<F>,
        goal: usize,
        factors: &mut Vec<OrePoly<F>>,
        rng: &mut dyn Rng,
    ) {
        if layer.deg() == class.deg() {
            return factors.push(layer);
        }
        let right = self.proper_divisor(&layer, class, rng);
        let left = self.divide(&layer, &right).0;
        self.peel(right, class, goal, factors, rng);
        if factors.len() < goal {
            self.peel(left, class, goal, factors, rng);
        }
    }

    /// The endomorphisms of R/R·layer form a matrix algebra: they are the right multiplications
    /// by cofactor·x. A proper factor of the characteristic polynomial of a random one, applied to
    /// it, is a zero divisor, and its image is a proper submodule.
    fn proper_divisor(
        &self,
        layer: &OrePoly<F>,
        class: &OrePoly<F>,
        rng: &mut dyn Rng,
    ) -> OrePoly<F> {
        let (field, centre) = (self.field(), self.commutative());
        let cofactor = self.divide(&self.class_lcm(class), layer).0;
        loop {
            let matrix =
                self.endomorphism(&self.mul(&cofactor, &self.random(layer.deg(), rng)), layer);
            let primes = self.factor_over_fixed(&characteristic_polynomial(&matrix));
            let half = &primes[..primes.len().div_ceil(2)];
            let factor = half.iter().fold(self.one(), |f, (prime, _)| centre.mul(&f, prime));
            let mut image = vec![field.zero(); layer.deg()];
            for &c in factor.coefficients().iter().rev() {
                image = matrix.vector_mul(&image).expect("the vector has the matrix's size");
                image[0] = field.add(image[0], c);
            }
            let divisor = self.right_gcd(layer, &OrePoly::new(image));
            if (1..layer.deg()).contains(&divisor.deg()) {
                return divisor;
            }
        }
    }
}
