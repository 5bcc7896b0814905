//! Exactly uniform subspaces of a field, and vectors of a given support or rank.
//!
//! Each draws uniform elements until they have the rank asked for, which takes fewer than four
//! attempts on average.

use gf::Field;
use gf::rand::Rng;

use super::{Extension, Span};
use crate::Error;

impl<F: Field> Extension<F> {
    /// Uniform among the subspaces of this dimension over K.
    ///
    /// # Errors
    /// If the dimension exceeds r.
    pub fn random_subspace<R: Rng + ?Sized>(
        &self,
        dimension: usize,
        mut rng: &mut R,
    ) -> Result<Span<F>, Error> {
        check_rank(dimension, self.degree(), "the degree of the extension")?;
        loop {
            let span = self.span(&self.random_elements(dimension, &mut rng));
            if span.dimension() == dimension {
                return Ok(span);
            }
        }
    }

    /// Uniform among the vectors of this length whose rank over K is exactly `rank`.
    ///
    /// # Errors
    /// If the rank exceeds r or the length.
    pub fn random_vector<R: Rng + ?Sized>(
        &self,
        length: usize,
        rank: usize,
        rng: &mut R,
    ) -> Result<Vec<F::Element>, Error> {
        self.random_subspace(rank, rng)?.random_vector(length, rng)
    }

    fn random_elements(&self, count: usize, rng: &mut dyn Rng) -> Vec<F::Element> {
        (0..count).map(|_| self.field().random(rng)).collect()
    }
}

impl<F: Field> Span<F> {
    /// Uniform among the vectors of this length whose entries span exactly this subspace.
    ///
    /// # Errors
    /// If the dimension exceeds the length.
    pub fn random_vector<R: Rng + ?Sized>(
        &self,
        length: usize,
        mut rng: &mut R,
    ) -> Result<Vec<F::Element>, Error> {
        check_rank(self.dimension(), length, "the length of the vector")?;
        let extension = self.extension();
        loop {
            let mut vector = extension.random_elements(length, &mut rng);
            extension.field().over_prime().transform(&mut vector, &self.echelon);
            if extension.rank(&vector) == self.dimension() {
                return Ok(vector);
            }
        }
    }

    /// A uniform element of the subspace.
    pub fn random_element<R: Rng + ?Sized>(&self, rng: &mut R) -> F::Element {
        let extension = self.extension();
        extension.transformed(&[extension.field().random(rng)], &self.echelon)[0]
    }
}

fn check_rank(rank: usize, most: usize, bound: &'static str) -> Result<(), Error> {
    if rank <= most { Ok(()) } else { Err(Error::Rank { rank, most, bound }) }
}
