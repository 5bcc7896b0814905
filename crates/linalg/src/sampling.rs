//! Exactly uniform matrices of a given rank, subspaces, and their vectors.

use gf::Field;
use gf::rand::Rng;

use crate::{Error, Matrix, Subspace};

impl<F: Field> Matrix<F> {
    /// Uniform among the matrices of exactly this rank. Each of them is equally often the product
    /// of two matrices of full rank, and those take fewer than four draws on average.
    ///
    /// # Errors
    /// If the rank exceeds the number of rows or of columns.
    pub fn random_of_rank<R: Rng + ?Sized>(
        field: &F,
        rows: usize,
        columns: usize,
        rank: usize,
        mut rng: &mut R,
    ) -> Result<Self, Error> {
        let most = rows.min(columns);
        if rank > most {
            return Err(Error::Rank { rank, most });
        }
        if rank == most {
            return Ok(Self::random_of_full_rank(field, rows, columns, &mut rng));
        }
        let left = Self::random_of_full_rank(field, rows, rank, &mut rng);
        left.mul(&Self::random_of_full_rank(field, rank, columns, &mut rng))
    }

    fn random_of_full_rank(field: &F, rows: usize, columns: usize, rng: &mut dyn Rng) -> Self {
        loop {
            let matrix = Self::random(field, rows, columns, rng);
            if matrix.rank() == rows.min(columns) {
                return matrix;
            }
        }
    }
}

impl<F: Field> Subspace<F> {
    /// Uniform among the subspaces of F^`length` of this dimension.
    ///
    /// # Errors
    /// If the dimension exceeds the length.
    pub fn random<R: Rng + ?Sized>(
        field: &F,
        length: usize,
        dimension: usize,
        rng: &mut R,
    ) -> Result<Self, Error> {
        if dimension > length {
            return Err(Error::Rank { rank: dimension, most: length });
        }
        loop {
            let space = Matrix::random(field, dimension, length, rng).row_space();
            if space.dimension() == dimension {
                return Ok(space);
            }
        }
    }

    /// A uniform vector of the subspace.
    pub fn random_vector<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<F::Element> {
        let factors = Matrix::random(self.field(), 1, self.dimension(), rng);
        self.basis().vector_mul(factors.row(0)).expect("there is a factor for each row")
    }
}
