//! Words that are built from a random right divisor of P.

use gf::Field;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};

use crate::{Channel, Code, Error, Interleaving, Support};

impl<F: Field> Support<F> {
    /// The paper's Algorithm 3, corrected: ψ(u·M) for a random right divisor M of P of degree
    /// N − t and a random u of degree below t, redrawn until the weight is exactly t. A
    /// [`Channel`] is much faster.
    ///
    /// # Errors
    /// As [`Channel::new`].
    pub fn random_error_by_divisor<R: Rng + ?Sized>(
        &self,
        weight: usize,
        rng: &mut R,
    ) -> Result<Vec<F::Element>, Error> {
        let divisor =
            self.common_divisor(&Channel::new(self, Interleaving::None, weight)?.error(rng))?;
        loop {
            let word =
                self.residues(&self.ring().mul(&self.ring().random(weight, rng), &divisor))?;
            if self.weight(&word)? == weight {
                return Ok(word);
            }
        }
    }
}

impl<F: Field> Code<F> {
    /// A codeword whose weight is the minimum distance d: that of a right divisor of P of degree
    /// N − d.
    ///
    /// # Errors
    /// As [`Support::weights`].
    pub fn minimum_weight_codeword(&self) -> Result<Vec<F::Element>, Error> {
        let word = self
            .channel(self.minimum_distance()?)?
            .error(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        self.encode(&self.support().common_divisor(&word)?)
    }
}
