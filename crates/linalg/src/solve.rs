//! What an echelon form answers: kernels, systems, the inverse and the determinant.

use gf::Field;

use crate::error::check_length;
use crate::{Algorithm, Error, Matrix};

impl<F: Field> Matrix<F> {
    /// The x with self·x = 0: a basis, as the rows of a matrix in reduced echelon form.
    #[must_use]
    pub fn right_kernel(&self) -> Self {
        self.clone().into_right_kernel()
    }

    /// The x with x·self = 0: a basis, as the rows of a matrix in reduced echelon form.
    #[must_use]
    pub fn left_kernel(&self) -> Self {
        self.transpose().into_right_kernel()
    }

    /// The usual basis has one vector for each free column, which ends there. With the columns
    /// reversed it starts there, and that is the echelon form.
    fn into_right_kernel(mut self) -> Self {
        let width = self.columns;
        self.entries.chunks_mut(width.max(1)).for_each(<[_]>::reverse);
        let pivots = self.reduce(Algorithm::default()).0;
        let mut kernel = Self::zero(&self.field, width - pivots.len(), width);
        let free = (0..width).rev().filter(|column| pivots.binary_search(column).is_err());
        for (index, column) in free.enumerate() {
            let vector = kernel.row_mut(index);
            vector[width - 1 - column] = self.field.one();
            for (row, &pivot) in self.rows().zip(&pivots) {
                vector[width - 1 - pivot] = self.field.neg(row[column]);
            }
        }
        kernel
    }

    /// An x with self·x = b, or `None` if there is none. Its free entries are zero.
    ///
    /// # Errors
    /// If b does not have an entry for each row.
    pub fn right_solve(&self, b: &[F::Element]) -> Result<Option<Vec<F::Element>>, Error> {
        check_length("the right-hand side", self.rows, b.len())?;
        let solution = self.solve_columns(&Self::from_fn(&self.field, self.rows, 1, |i, _| b[i]));
        Ok(solution.map(Self::into_entries))
    }

    /// An x with x·self = b, or `None` if there is none. Its free entries are zero.
    ///
    /// # Errors
    /// If b does not have an entry for each column.
    pub fn left_solve(&self, b: &[F::Element]) -> Result<Option<Vec<F::Element>>, Error> {
        self.transpose().right_solve(b)
    }

    /// The inverse, or `None` for a singular matrix.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn inv(&self) -> Result<Option<Self>, Error> {
        Ok(self.solve_columns(&Self::identity(&self.field, self.size()?)))
    }

    /// The determinant. That of the 0 × 0 matrix is 1.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn determinant(&self) -> Result<F::Element, Error> {
        let size = self.size()?;
        let (pivots, scale) = self.clone().reduce(Algorithm::default());
        Ok(if pivots.len() == size { scale } else { self.field.zero() })
    }

    /// An X with self·X = b.
    fn solve_columns(&self, b: &Self) -> Option<Self> {
        let mut joined = Self::zero(&self.field, self.rows, self.columns + b.columns);
        for index in 0..self.rows {
            let (left, right) = joined.row_mut(index).split_at_mut(self.columns);
            left.copy_from_slice(self.row(index));
            right.copy_from_slice(b.row(index));
        }
        let pivots = joined.reduce(Algorithm::default()).0;
        if pivots.last().is_some_and(|&pivot| pivot >= self.columns) {
            return None;
        }
        let mut solution = Self::zero(&self.field, self.columns, b.columns);
        for (row, &pivot) in joined.rows().zip(&pivots) {
            solution.row_mut(pivot).copy_from_slice(&row[self.columns..]);
        }
        Some(solution)
    }
}
