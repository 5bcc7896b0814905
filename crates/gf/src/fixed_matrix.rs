//! A matrix that is laid out once, to be multiplied by many vectors.

use crate::Field;
use crate::kernels::PANEL;

/// Where a product costs far more than a sum, it uses Winograd's inner product of 1968:
/// x·a + y·b = (x + b)(y + a) − x·y − a·b. The terms x·y are shared by all the columns, and the
/// terms a·b by all the vectors, so half of the products remain.
#[derive(Clone, Debug)]
pub struct FixedMatrix<F: Field> {
    field: F,
    rows: usize,
    columns: usize,
    /// Row after row; or for Winograd, panel after panel, each with an even number of rows.
    entries: Vec<F::Element>,
    /// For Winograd, each column's sum of the a·b.
    bias: Vec<F::Element>,
}

impl<F: Field> FixedMatrix<F> {
    /// Takes the entries row after row. There is at least one column.
    pub fn new(field: &F, columns: usize, entries: Vec<F::Element>) -> Self {
        let (rows, zero) = (entries.len() / columns, field.zero());
        let mut matrix = Self { field: field.clone(), rows, columns, entries, bias: Vec::new() };
        if F::COSTS.multiplies_in_pairs && rows >= 4 * PANEL {
            let height = rows.next_multiple_of(2);
            let mut panels = vec![zero; height * columns.next_multiple_of(PANEL)];
            for (i, row) in matrix.entries.chunks(columns).enumerate() {
                for (panel, part) in row.chunks(PANEL).enumerate() {
                    panels[(panel * height + i) * PANEL..][..part.len()].copy_from_slice(part);
                }
            }
            (matrix.entries, matrix.bias) = (panels, vec![zero; columns]);
            field.add_pairs(&mut matrix.bias, &vec![zero; rows], &matrix.entries);
        }
        matrix
    }

    /// sum += x·matrix.
    ///
    /// # Panics
    /// Unless x has an entry for each row, and the sum one for each column.
    pub fn add_product(&self, sum: &mut [F::Element], x: &[F::Element]) {
        assert_eq!((x.len(), sum.len()), (self.rows, self.columns));
        if self.bias.is_empty() {
            self.field.add_rows(sum, x.iter().copied().zip(self.entries.chunks(self.columns)));
        } else {
            self.field.add_pairs(sum, x, &self.entries);
            self.field.sub_slice(sum, &self.bias);
        }
    }
}
