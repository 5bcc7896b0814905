//! Linear systems with many right sides.

use crate::{Matrix, Result};

impl Matrix {
    /// An X with self·X = b, or `None` if there is none. Its free rows are zero.
    ///
    /// # Errors
    /// If the fields or the numbers of rows differ.
    pub fn right_solve_matrix(&self, b: &Self) -> Result<Option<Self>> {
        let (unknowns, echelon) = (self.column_count(), self.augment(b)?.echelon());
        if echelon.pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let mut solution = Self::zero(&self.field(), unknowns, b.column_count())?;
        for (row, &pivot) in echelon.matrix.rows().zip(&echelon.pivots) {
            solution
                .set_row(pivot, &row.slice(unknowns..row.len()).expect("b is part of the row"))?;
        }
        Ok(Some(solution))
    }
}
