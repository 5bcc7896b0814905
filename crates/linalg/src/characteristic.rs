//! The characteristic polynomial, through the Hessenberg form.

use gf::Field;

use crate::{Error, Matrix};

impl<F: Field> Matrix<F> {
    /// det(T·I − self): its n + 1 coefficients, from the constant term up. Costs O(n³).
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self) -> Result<Vec<F::Element>, Error> {
        let (field, size) = (&self.field, self.size()?);
        let h = self.hessenberg();
        // Row k is the polynomial of the leading k × k block, by expansion along its last column.
        let mut minors = Self::zero(field, size + 1, size + 1);
        minors[(0, 0)] = field.one();
        for k in 0..size {
            let (done, rest) = minors.entries.split_at_mut((k + 1) * (size + 1));
            let minor = |i: usize| &done[i * (size + 1)..][..=k];
            rest[1..=k + 1].copy_from_slice(minor(k));
            let mut below = field.neg(field.one());
            let terms = (0..=k).rev().map(|i| {
                let factor = field.mul(below, h[(i, k)]);
                below = field.mul(below, h[(i, i.saturating_sub(1))]);
                (factor, minor(i))
            });
            field.add_rows(&mut rest[..=k], terms);
        }
        Ok(minors.row(size).to_vec())
    }

    /// A similar matrix that is zero below its subdiagonal.
    fn hessenberg(&self) -> Self {
        let (field, size, mut h) = (&self.field, self.rows, self.clone());
        let mut factors = Vec::new();
        for next in 1..size {
            let column = next - 1;
            let pivot = (next..size).find_map(|i| Some((i, field.inv(h[(i, column)])?)));
            let Some((pivot, inverse)) = pivot else { continue };
            h.swap_rows(pivot, next);
            h.entries.chunks_mut(size).for_each(|row| row.swap(pivot, next));

            let (above, below) = h.entries.split_at_mut((next + 1) * size);
            factors.clear();
            for row in below.chunks_mut(size) {
                let factor = field.mul(row[column], inverse);
                field.axpy(&mut row[column..], field.neg(factor), &above[next * size + column..]);
                factors.push(factor);
            }
            for row in h.entries.chunks_mut(size) {
                row[next] = field.add(row[next], field.dot(&row[next + 1..], &factors));
            }
        }
        h
    }
}
