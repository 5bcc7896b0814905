//! Random right divisors.

use gf::Field;
use gf::rand::seq::IndexedRandom;
use gf::rand::{Rng, RngExt};

use crate::{Error, OrePoly, OreRing};

/// Takes random factors of one class off the left of polynomials.
///
/// Modulo the class's lclm, R is an algebra of r × r matrices. If b has rank k there, then b·x for
/// a random x generates a uniform submodule with k factors.
#[derive(Clone, Debug)]
pub struct ClassSampler<F: Field> {
    degree: usize,
    lcm: OrePoly<F>,
    /// Entry k − 1 has rank k.
    by_rank: Vec<OrePoly<F>>,
}

impl<F: Field> ClassSampler<F> {
    /// The sampler for layers of up to `widest` factors. `w` has a factor of the class.
    pub fn new<R: Rng + ?Sized>(
        ring: &OreRing<F>,
        class: &OrePoly<F>,
        w: &OrePoly<F>,
        widest: usize,
        rng: &mut R,
    ) -> Self {
        let (degree, lcm, mut by_rank) = (class.deg(), ring.class_lcm(class), Vec::new());
        let ranks = widest.min(lcm.deg() / degree) - 1;
        if ranks > 0 {
            let irreducible = ring.irreducible_in(ring.right_gcd(&lcm, w), class, rng);
            by_rank.push(ring.divide(&lcm, &irreducible).0);
        }
        while let Some(last) = by_rank.last().filter(|_| by_rank.len() < ranks) {
            let next = ring.right_gcd(last, &ring.mul(&by_rank[0], &ring.random(degree, rng)));
            if next.deg() < last.deg() {
                by_rank.push(next);
            }
        }
        Self { degree, lcm, by_rank }
    }

    /// A monic m with w = a·m, where a has `count` factors, all of the class. Every such m can be
    /// drawn. w is monic and has that many.
    pub fn remove_left_factors<R: Rng + ?Sized>(
        &self,
        ring: &OreRing<F>,
        mut w: OrePoly<F>,
        mut count: usize,
        rng: &mut R,
    ) -> OrePoly<F> {
        while count > 0 {
            let layer = ring.left_gcd(&self.lcm, &w);
            let width = layer.deg() / self.degree;
            let taken = rng.random_range(1..=width.min(count));
            let mut kept = if taken == width { ring.one() } else { layer.clone() };
            while kept.deg() != (width - taken) * self.degree {
                let generator = ring.mul(&self.by_rank[taken - 1], &ring.random(layer.deg(), rng));
                kept = ring.right_gcd(&generator, &layer);
            }
            w = ring.mul(&kept, &ring.left_div_rem(&w, &layer).expect("a gcd is not zero").0);
            count -= taken;
        }
        w
    }
}

/// For (degree, multiplicity) pairs, random counts up to the multiplicities whose degrees add up
/// to `total`, if there are any. Every solution can be drawn.
fn choose_multiplicities<R: Rng + ?Sized>(
    items: &[(usize, usize)],
    mut total: usize,
    rng: &mut R,
) -> Option<Vec<usize>> {
    // A sum can be made of the first i items exactly when needs[sum] ≤ i.
    let whole: usize = items.iter().map(|(degree, multiplicity)| degree * multiplicity).sum();
    let mut needs = vec![usize::MAX; whole.checked_sub(total).map(|_| total + 1)?];
    needs[0] = 0;
    for (index, &(degree, multiplicity)) in items.iter().enumerate() {
        for _ in 0..multiplicity {
            for sum in (degree..=total).rev() {
                if needs[sum] == usize::MAX && needs[sum - degree] != usize::MAX {
                    needs[sum] = index + 1;
                }
            }
        }
    }
    let mut counts = vec![0; items.len()];
    for (index, &(degree, multiplicity)) in items.iter().enumerate().rev() {
        let possible =
            (0..=multiplicity.min(total / degree)).filter(|n| needs[total - n * degree] <= index);
        counts[index] = *possible.collect::<Vec<_>>().choose(rng)?;
        total -= counts[index] * degree;
    }
    Some(counts)
}

impl<F: Field> OreRing<F> {
    /// A random monic right divisor of w of this degree. Every one can be drawn, though not with
    /// equal chances.
    ///
    /// # Errors
    /// If there is none, and as [`OreRing::classes`].
    pub fn random_right_divisor<R: Rng + ?Sized>(
        &self,
        w: &OrePoly<F>,
        degree: usize,
        rng: &mut R,
    ) -> Result<OrePoly<F>, Error> {
        let classes = self.classes(w)?;
        let items: Vec<_> = classes.iter().map(|(class, n)| (class.deg(), *n)).collect();
        let kept = choose_multiplicities(&items, degree, rng).ok_or(Error::NoDivisor(degree))?;
        let mut divisor = self.monic(w);
        for ((class, multiplicity), kept) in classes.iter().zip(kept) {
            if kept < *multiplicity {
                let sampler = ClassSampler::new(self, class, &divisor, *multiplicity, rng);
                divisor = sampler.remove_left_factors(self, divisor, multiplicity - kept, rng);
            }
        }
        Ok(divisor)
    }
}
