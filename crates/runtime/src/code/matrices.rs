//! The generator and parity-check matrices of a code.

use crate::erased::dispatch;
use crate::{Code, Matrix, Result};

impl Code {
    /// The K × N matrix whose row i is the codeword of X^i.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn generator_matrix(&self) -> Result<Matrix> {
        self.field().check_room(2 * self.dimension(), self.length())?;
        Ok(dispatch!(&self.scheme, |code| Matrix::of(code.generator_matrix()?)))
    }

    /// The (N − K) × N matrix H of full rank with H·word = [`Code::syndrome`].
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn parity_check_matrix(&self) -> Result<Matrix> {
        self.field().check_room(2 * (self.length() - self.dimension()), self.length())?;
        Ok(dispatch!(&self.scheme, |code| Matrix::of(code.parity_check_matrix()?)))
    }
}
