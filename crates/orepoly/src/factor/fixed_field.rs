//! Factors an ordinary polynomial over the fixed field, by Cantor and Zassenhaus.

use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::{BigUint, Field};

use super::residues::Residues;
use crate::{OrePoly, OreRing};

/// The search for the factors of one monic polynomial of F_q0\[Z\].
struct Search<'a, F: Field> {
    skew: &'a OreRing<F>,
    ring: OreRing<F>,
    residues: Residues<F>,
    /// q0.
    order: BigUint,
    /// Z^q0.
    image: OrePoly<F>,
    /// The powers of that, once they are cheaper than raising to the power each time.
    table: Option<Vec<F::Element>>,
}

impl<'a, F: Field> Search<'a, F> {
    /// For a modulus of degree 1 or more.
    fn new(skew: &'a OreRing<F>, modulus: &OrePoly<F>) -> Self {
        let (ring, order) = (skew.commutative(), skew.fixed_order());
        let residues = Residues::new(ring.clone(), modulus);
        let image = residues.frobenius_of_variable(skew.fixed_degree());
        Self { skew, ring, residues, order, image, table: None }
    }

    /// a^q0 modulo a divisor of the modulus.
    fn frobenius(&self, a: &OrePoly<F>, divisor: &Residues<F>) -> OrePoly<F> {
        match &self.table {
            Some(table) => divisor.reduce(&self.residues.substitute(a, table)),
            None => divisor.pow(a, &self.order),
        }
    }

    /// Hands each distinct-degree part to `visit`, which returns what is left to factor.
    /// Returns the last irreducible factor, or a constant.
    fn by_degree(
        &mut self,
        mut visit: impl FnMut(&Self, OrePoly<F>, OrePoly<F>, usize) -> OrePoly<F>,
    ) -> OrePoly<F> {
        let size = self.residues.modulus.deg();
        let (mut rest, mut power, mut degree) =
            (self.residues.modulus.clone(), self.image.clone(), 1);
        // The residues modulo what is left, once that is less than the modulus.
        let mut smaller = None;
        while 2 * degree <= rest.deg() {
            if degree > 1 {
                if self.table.is_none() && degree as u64 * (self.order.bits() - 2) > 2 * size as u64
                {
                    self.table = Some(self.residues.powers(&self.image, size).0);
                }
                power = self.frobenius(&power, smaller.as_ref().unwrap_or(&self.residues));
            }
            let part = self.ring.right_gcd(&rest, &self.ring.sub(&power, &self.ring.x()));
            if part.deg() > 0 {
                rest = visit(self, rest, part, degree);
                smaller = (rest.deg() > 0).then(|| Residues::new(self.ring.clone(), &rest));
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
        if part.deg() == degree {
            return vec![part];
        }
        let (ring, residues) = (&self.ring, Residues::new(self.ring.clone(), &part));
        loop {
            let mut random = vec![ring.field().zero(); part.deg()];
            self.skew.fill_random_fixed(&mut random, rng);
            let sum_of = |start, count, step: &dyn Fn(&OrePoly<F>) -> OrePoly<F>| {
                (1..count).fold(OrePoly::clone(start), |sum, _| ring.add(&step(&sum), start))
            };
            // Modulo each factor, the trace is a uniform element of F_q0; half of those are hit.
            let random = OrePoly::new(random);
            let trace = sum_of(&random, degree, &|a| self.frobenius(a, &residues));
            let test = match ring.field().characteristic() {
                2 => sum_of(&trace, self.skew.fixed_degree(), &|a| residues.square(a)),
                _ => ring.sub(&residues.pow(&trace, &(&self.order >> 1u8)), &ring.one()),
            };
            let factor = ring.right_gcd(&part, &test);
            if (1..part.deg()).contains(&factor.deg()) {
                let halves = [ring.divide(&part, &factor).0, factor];
                return halves.into_iter().flat_map(|half| self.split(half, degree, rng)).collect();
            }
        }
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
        if f.deg() <= 1 {
            return vec![(f.clone(), 1); f.deg()];
        }
        let (mut factors, mut rng) = (Vec::new(), Xoshiro256PlusPlus::seed_from_u64(0));
        let last = Search::new(self, f).by_degree(|search, mut rest, part, degree| {
            for factor in search.split(part, degree, &mut rng) {
                let mut multiplicity = 0;
                while let (quotient, remainder) = search.ring.divide(&rest, &factor)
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
        if f.deg() <= 1 || self.has_even_factors(f) {
            return f.deg() == 1;
        }
        Search::new(self, f).by_degree(|_, _, _, _| self.one()) == *f
    }

    /// Whether the discriminant of a monic f shows that it has a repeated factor, or an even number
    /// of them (Stickelberger). That settles half of all polynomials for the price of a gcd.
    fn has_even_factors(&self, f: &OrePoly<F>) -> bool {
        let (ring, field, degree) = (self.commutative(), self.field(), f.deg());
        if field.characteristic() == 2 {
            return false;
        }
        // The discriminant is ±Res(f, f′), here up to a square.
        let signed = |x, exponent: usize| if exponent % 2 == 1 { field.neg(x) } else { x };
        let mut discriminant = signed(field.one(), degree / 2);
        let (mut a, mut b) = (f.clone(), ring.derivative(f).expect("the ring is commutative"));
        while a.deg() > 0 {
            let Some(lead) = b.leading_coefficient() else { return true };
            let rest = ring.divide(&a, &b).1;
            discriminant = signed(discriminant, a.deg() * b.deg());
            if (a.deg() - rest.deg()) % 2 == 1 {
                discriminant = field.mul(discriminant, lead);
            }
            (a, b) = (b, rest);
        }
        let is_square = field.big_pow(discriminant, &(self.fixed_order() >> 1u8)) == field.one();
        is_square == degree.is_multiple_of(2)
    }
}
