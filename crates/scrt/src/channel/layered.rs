//! The words of a class that is not completely reducible: the paper's Algorithm 3, run on that
//! class's part of P alone. Every word can be drawn, but not uniformly.

use gf::Field;
use gf::rand::Rng;
use orepoly::OrePoly;
use orepoly::internal::ClassSampler;

use crate::metric::Class;
use crate::{Error, Interleaving, Support};

pub(crate) struct Layered<F: Field> {
    degree: usize,
    /// The largest right divisor of P with factors of this class alone.
    primary: OrePoly<F>,
    /// For each block: its index, the class's right divisor of its modulus, and the residue that
    /// is 1 modulo that divisor and 0 modulo the rest.
    blocks: Vec<(usize, OrePoly<F>, OrePoly<F>)>,
    sampler: ClassSampler<F>,
}

impl<F: Field> Layered<F> {
    pub(super) fn new<R: Rng + ?Sized>(
        support: &Support<F>,
        class: &Class<F>,
        rng: &mut R,
    ) -> Result<Self, Error> {
        let (ring, lcm, mut blocks) =
            (support.ring(), support.ring().class_lcm(&class.norm), Vec::new());
        for &(block, layers) in &class.blocks {
            let modulus = &support.moduli()[block];
            let power = ring.pow(&lcm, layers);
            let (part, left) = (ring.right_gcd(&power, modulus), ring.left_gcd(&power, modulus));
            let rest = ring.left_div_rem(modulus, &left)?.0;
            let unit = ring.mul(&ring.right_inv_mod(&rest, &part)?.unwrap_or_default(), &rest);
            blocks.push((block, part, unit));
        }
        let primary =
            ring.left_lcm_of(&blocks.iter().map(|(_, part, _)| part.clone()).collect::<Vec<_>>());
        let sampler = ClassSampler::new(ring, &class.norm, &blocks[0].1, class.rows, rng);
        Ok(Self { degree: class.degree, primary, blocks, sampler })
    }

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
            for (block, part, unit) in &self.blocks {
                let residue = ring.right_rem(
                    &ring.mul(&ring.right_rem(&error, part)?, unit),
                    &support.moduli()[*block],
                )?;
                let residue = residue.coefficients();
                ring.field().add_slice(&mut word[support.block(*block)][..residue.len()], residue);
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
        let divisor = self.sampler.remove_left_factors(ring, self.primary.clone(), factors, rng);
        loop {
            let errors: Vec<_> = (0..count)
                .map(|_| ring.mul(&ring.random(factors * self.degree, rng), &divisor))
                .collect();
            if errors.iter().fold(self.primary.clone(), |gcd, error| ring.right_gcd(&gcd, error))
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
        let (ring, length) = (support.ring(), self.primary.coefficients().len() - 1);
        loop {
            let words: Vec<_> = (0..count).map(|_| ring.random(length, rng)).collect();
            let annihilators = words.iter().map(|word| ring.annihilator(word, &self.primary));
            let annihilator = ring.left_lcm_of(&annihilators.collect::<Result<Vec<_>, _>>()?);
            if annihilator.degree() >= Some(factors * self.degree) {
                let divisor = self.sampler.remove_left_factors(ring, annihilator, factors, rng);
                return Ok(words.iter().map(|word| ring.mul(&divisor, word)).collect());
            }
        }
    }
}
