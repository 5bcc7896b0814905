//! The words of a class that is not completely reducible: the paper's Algorithm 3, run on that
//! class's part of P alone. Every word can be drawn, but not uniformly.

use gf::Field;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};
use orepoly::OrePoly;
use orepoly::internal::ClassSampler;

use crate::support::{Class, Primary};
use crate::{Error, Interleaving, Support};

/// What takes random factors off the right divisors of a class's part of P.
pub(super) fn sampler<F: Field>(
    support: &Support<F>,
    class: &Class<F>,
    part: &Primary<F>,
) -> ClassSampler<F> {
    let rng: &mut dyn Rng = &mut Xoshiro256PlusPlus::seed_from_u64(0);
    ClassSampler::new(support.ring(), &class.norm, &part.blocks[0].divisor, class.rows, rng)
}

/// A class's part of the space of words, with its [`sampler`].
pub(super) struct Layered<'a, F: Field> {
    pub(super) part: &'a Primary<F>,
    pub(super) sampler: &'a ClassSampler<F>,
}

impl<F: Field> Layered<'_, F> {
    /// Adds to words of residues an error of this class with so many factors.
    pub(super) fn add_error<R: Rng + ?Sized>(
        &self,
        support: &Support<F>,
        interleaving: Interleaving,
        factors: usize,
        words: &mut [F::Element],
        rng: &mut R,
    ) -> Result<(), Error> {
        let ring = support.ring();
        let errors = match interleaving {
            Interleaving::Horizontal(count) => {
                self.with_one_annihilator(support, count, factors, rng)?
            }
            _ => self.with_one_divisor(support, interleaving.words(), factors, rng),
        };
        for (word, error) in words.chunks_mut(support.length()).zip(errors) {
            for block in &self.part.blocks {
                let residue = ring.right_rem(
                    &ring.mul(&ring.right_rem(&error, &block.divisor)?, &block.unit),
                    &support.moduli()[block.index],
                )?;
                let residue = residue.coefficients();
                ring.field()
                    .add_slice(&mut word[support.block(block.index)][..residue.len()], residue);
            }
        }
        Ok(())
    }

    /// Random left multiples of a random right divisor, until that divisor is their gcrd.
    fn with_one_divisor<R: Rng + ?Sized>(
        &self,
        support: &Support<F>,
        count: usize,
        factors: usize,
        rng: &mut R,
    ) -> Vec<OrePoly<F>> {
        let ring = support.ring();
        let divisor =
            self.sampler.remove_left_factors(ring, self.part.divisor.clone(), factors, rng);
        loop {
            let errors: Vec<_> = (0..count)
                .map(|_| ring.mul(&ring.random(factors * self.part.degree, rng), &divisor))
                .collect();
            if errors
                .iter()
                .fold(self.part.divisor.clone(), |gcd, error| ring.right_gcd(&gcd, error))
                == divisor
            {
                return errors;
            }
        }
    }

    /// If A·D annihilates random words, then A annihilates D times those words.
    fn with_one_annihilator<R: Rng + ?Sized>(
        &self,
        support: &Support<F>,
        count: usize,
        factors: usize,
        rng: &mut R,
    ) -> Result<Vec<OrePoly<F>>, Error> {
        let (ring, length) = (support.ring(), self.part.divisor.coefficients().len() - 1);
        loop {
            let words: Vec<_> = (0..count).map(|_| ring.random(length, rng)).collect();
            let annihilators = words.iter().map(|word| ring.annihilator(word, &self.part.divisor));
            let annihilator = ring.left_lcm_of(&annihilators.collect::<Result<Vec<_>, _>>()?);
            if annihilator.degree() >= Some(factors * self.part.degree) {
                let divisor = self.sampler.remove_left_factors(ring, annihilator, factors, rng);
                return Ok(words.iter().map(|word| ring.mul(&divisor, word)).collect());
            }
        }
    }
}
