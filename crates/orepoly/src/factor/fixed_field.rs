//! Factors an ordinary polynomial over the fixed field, by Cantor and Zassenhaus.

use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::{BigUint, Field};
use linalg::Matrix;

use crate::{OrePoly, OreRing};

/// F_q0\[Z\] modulo one monic polynomial.
struct Residues<'a, F: Field> {
    skew: &'a OreRing<F>,
    ring: OreRing<F>,
    modulus: &'a OrePoly<F>,
    /// q0.
    order: BigUint,
    /// Row i is Z^(i·q0), where that is cheaper than raising to the power each time.
    frobenius: Option<Matrix<F>>,
}

impl<'a, F: Field> Residues<'a, F> {
    fn new(skew: &'a OreRing<F>, modulus: &'a OrePoly<F>) -> Self {
        let (ring, order) = (skew.commutative(), skew.fixed_order());
        Self { skew, ring, modulus, order, frobenius: None }
    }

    fn mul(&self, a: &OrePoly<F>, b: &OrePoly<F>, modulus: &OrePoly<F>) -> OrePoly<F> {
        self.ring.divide(&self.ring.mul(a, b), modulus).1
    }

    fn pow(&self, base: &OrePoly<F>, exponent: &BigUint, modulus: &OrePoly<F>) -> OrePoly<F> {
        (0..exponent.bits() - 1).rev().fold(self.ring.divide(base, modulus).1, |power, bit| {
            let square = self.mul(&power, &power, modulus);
            if exponent.bit(bit) { self.mul(&square, base, modulus) } else { square }
        })
    }

    fn tabulate_frobenius(&mut self) {
        let size = self.modulus.deg();
        let image = self.pow(&self.ring.x(), &self.order, self.modulus);
        let (mut matrix, mut power) =
            (Matrix::zero(self.ring.field(), size, size), self.ring.one());
        for i in 0..size {
            matrix.row_mut(i)[..power.coefficients().len()].copy_from_slice(power.coefficients());
            power = self.mul(&power, &image, self.modulus);
        }
        self.frobenius = Some(matrix);
    }

    /// a^q0 modulo a divisor of the modulus.
    fn frobenius(&self, a: &OrePoly<F>, divisor: &OrePoly<F>) -> OrePoly<F> {
        let Some(matrix) = &self.frobenius else { return self.pow(a, &self.order, divisor) };
        let mut image = vec![self.ring.field().zero(); matrix.column_count()];
        self.ring.field().add_rows(&mut image, a.coefficients().iter().copied().zip(matrix.rows()));
        self.ring.divide(&OrePoly::new(image), divisor).1
    }

    /// Hands each distinct-degree part to `visit`, which returns what is left to factor.
    /// Returns the last irreducible factor, or a constant.
    fn by_degree(
        &mut self,
        mut visit: impl FnMut(&Self, OrePoly<F>, OrePoly<F>, usize) -> OrePoly<F>,
    ) -> OrePoly<F> {
        let (mut rest, mut power, mut degree) = (self.modulus.clone(), self.ring.x(), 1);
        while 2 * degree <= rest.deg() {
            if self.frobenius.is_none()
                && degree as u64 * (self.order.bits() - 2) > 2 * self.modulus.deg() as u64
            {
                self.tabulate_frobenius();
            }
            power = self.frobenius(&power, &rest);
            let part = self.ring.right_gcd(&rest, &self.ring.sub(&power, &self.ring.x()));
            if part.deg() > 0 {
                rest = visit(self, rest, part, degree);
            }
            degree += 1;
        }
        rest
    }

    /// The factors of a product of distinct irreducibles of one degree.
    fn split(
        &self,
        part: OrePoly<F>,
        degree: usize,
        rng: &mut Xoshiro256PlusPlus,
    ) -> Vec<OrePoly<F>> {
        let ring = &self.ring;
        while part.deg() > degree {
            let mut random = vec![ring.field().zero(); part.deg()];
            self.skew.fill_random_fixed(&mut random, rng);
            let sum_of = |start, count, step: &dyn Fn(&OrePoly<F>) -> OrePoly<F>| {
                (1..count).fold(OrePoly::clone(start), |sum, _| ring.add(&step(&sum), start))
            };
            // Modulo each factor, the trace is a uniform element of F_q0; half of those are hit.
            let random = OrePoly::new(random);
            let trace = sum_of(&random, degree, &|a| self.frobenius(a, &part));
            let test = match ring.field().characteristic() {
                2 => sum_of(&trace, self.skew.fixed_degree(), &|a| self.mul(a, a, &part)),
                _ => ring.sub(&self.pow(&trace, &(&self.order >> 1u8), &part), &ring.one()),
            };
            let factor = ring.right_gcd(&part, &test);
            if (1..part.deg()).contains(&factor.deg()) {
                let halves = [ring.divide(&part, &factor).0, factor];
                return halves.into_iter().flat_map(|half| self.split(half, degree, rng)).collect();
            }
        }
        vec![part]
    }
}

impl<F: Field> OreRing<F> {
    /// The number q0 of elements that θ fixes.
    pub fn fixed_order(&self) -> BigUint {
        BigUint::from(self.field().characteristic()).pow(self.fixed_degree() as u32)
    }

    /// The irreducible factors over F_q0 of a monic f, with their multiplicities, by degree and
    /// then by coefficients.
    pub(super) fn factor_over_fixed(&self, f: &OrePoly<F>) -> Vec<(OrePoly<F>, usize)> {
        if f.deg() == 1 {
            return vec![(f.clone(), 1)];
        }
        let (mut factors, mut rng) = (Vec::new(), Xoshiro256PlusPlus::seed_from_u64(0));
        let last = Residues::new(self, f).by_degree(|residues, mut rest, part, degree| {
            for factor in residues.split(part, degree, &mut rng) {
                let mut multiplicity = 0;
                while let (quotient, remainder) = residues.ring.divide(&rest, &factor)
                    && remainder.is_zero()
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                factors.push((factor, multiplicity));
            }
            rest
        });
        factors.extend((last.deg() > 0).then_some((last, 1)));
        factors.sort_by_cached_key(|(factor, _)| {
            let integers = factor.coefficients().iter().rev().map(|&c| self.field().to_big(c));
            (factor.deg(), integers.collect::<Vec<_>>())
        });
        factors
    }

    /// Whether a monic f is irreducible over F_q0. It stops at the first factor.
    pub(super) fn is_irreducible_over_fixed(&self, f: &OrePoly<F>) -> bool {
        f.deg() == 1
            || f.deg() > 1 && Residues::new(self, f).by_degree(|_, _, _, _| self.one()) == *f
    }
}
