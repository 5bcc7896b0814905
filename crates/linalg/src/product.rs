//! Products, and the blocked update that elimination shares with them.

use gf::Field;

use crate::error::check_length;
use crate::{Algorithm, Error, Matrix};

/// A panel of so many rows, each of so many bytes, stays in the second-level cache.
const PANEL: (usize, usize) = (64, 4096);

/// The bytes that an update must read before threads pay, about a millisecond of work.
#[cfg(feature = "rayon")]
const THREADED_BYTES: usize = 1 << 24;

/// Adds Σ_k factors\[i\]\[k\]·sources\[k\] to row i of `rows`, from column `start` on.
///
/// The rows are `width` long, each source `width − start`, and `factors` is stored row after row.
pub(crate) fn add_product<F: Field>(
    field: &F,
    rows: &mut [F::Element],
    (start, width): (usize, usize),
    factors: &[F::Element],
    sources: &[&[F::Element]],
    algorithm: Algorithm,
) {
    let depth = sources.len();
    if depth == 0 || start == width {
        return;
    }
    #[cfg(feature = "rayon")]
    {
        let (count, half) = (rows.len() / width, rows.len() / width / 2);
        let bytes = (count * (width - start) * size_of::<F::Element>()).saturating_mul(depth);
        if bytes >= THREADED_BYTES && half >= PANEL.0 && rayon::current_num_threads() > 1 {
            let (rows, factors) = (rows.split_at_mut(half * width), factors.split_at(half * depth));
            rayon::join(
                || add_product(field, rows.0, (start, width), factors.0, sources, algorithm),
                || add_product(field, rows.1, (start, width), factors.1, sources, algorithm),
            );
            return;
        }
    }
    let side = depth.min(width - start).min(rows.len() / width);
    if algorithm.cuts_limbs(side) && field.bulk().add_product(rows, width, factors, sources) {
        return;
    }
    let panel_width = PANEL.1 / size_of::<F::Element>().min(16);
    let mut terms = Vec::with_capacity(depth.min(PANEL.0));
    for left in (0..width - start).step_by(panel_width) {
        let columns = left..(left + panel_width).min(width - start);
        for (panel, sources) in sources.chunks(PANEL.0).enumerate() {
            terms.clear();
            terms.extend(sources.iter().map(|source| (field.zero(), &source[columns.clone()])));
            for (row, factors) in rows.chunks_mut(width).zip(factors.chunks(depth)) {
                terms.iter_mut().zip(&factors[panel * PANEL.0..]).for_each(|(term, &c)| term.0 = c);
                if terms.iter().any(|term| !field.is_zero(term.0)) {
                    field.add_combination(&mut row[start..][columns.clone()], &terms);
                }
            }
        }
    }
}

impl<F: Field> Matrix<F> {
    /// self·other, in O(n³).
    ///
    /// # Errors
    /// If the shapes do not fit or the fields differ.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.mul_with(other, Algorithm::default())
    }

    /// [`Matrix::mul`] by a named algorithm.
    ///
    /// # Errors
    /// If the shapes do not fit or the fields differ.
    pub fn mul_with(&self, other: &Self, algorithm: Algorithm) -> Result<Self, Error> {
        self.check_operand("multiply", other, self.columns == other.rows)?;
        if algorithm.packs_bits(other.columns)
            && let Some(left) = self.packed(algorithm)
            && let Some(right) = other.packed(algorithm)
        {
            return Ok(self.unpacked(&left.mul(&right), other.columns));
        }
        let mut product = Self::zero(&self.field, self.rows, other.columns);
        match algorithm {
            Algorithm::Classical => {
                for (i, factors) in self.rows().enumerate() {
                    for (&factor, source) in factors.iter().zip(other.rows()) {
                        self.field.axpy(product.row_mut(i), factor, source);
                    }
                }
            }
            _ => {
                let (sources, columns) = (other.rows().collect::<Vec<_>>(), (0, other.columns));
                add_product(
                    &self.field,
                    &mut product.entries,
                    columns,
                    &self.entries,
                    &sources,
                    algorithm,
                );
            }
        }
        Ok(product)
    }

    /// self·x, for a column vector x.
    ///
    /// # Errors
    /// If x does not have an entry for each column.
    pub fn mul_vector(&self, x: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        check_length("the vector", self.columns, x.len())?;
        Ok(self.rows().map(|row| self.field.dot(row, x)).collect())
    }

    /// x·self, for a row vector x.
    ///
    /// # Errors
    /// If x does not have an entry for each row.
    pub fn vector_mul(&self, x: &[F::Element]) -> Result<Vec<F::Element>, Error> {
        check_length("the vector", self.rows, x.len())?;
        let mut product = vec![self.field.zero(); self.columns];
        self.field.add_rows(&mut product, x.iter().copied().zip(self.rows()));
        Ok(product)
    }
}
