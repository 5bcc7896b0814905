//! A matrix that is laid out once, to be multiplied by many vectors.

use crate::Field;
use crate::buffer::Buffer;
use crate::kernels::{PANEL, TritMatrix};

/// A matrix in the layout that is fastest for its field and its shape.
#[derive(Clone, Debug)]
pub struct FixedMatrix<F: Field> {
    field: F,
    rows: usize,
    columns: usize,
    layout: Layout<F::Element>,
}

#[derive(Clone, Debug)]
enum Layout<E> {
    /// Row after row, each padded to its [`whole_vectors`].
    Rows(Vec<E>),
    /// Where a product costs far more than a sum, Winograd's inner product of 1968:
    /// x·a + y·b = (x + b)(y + a) − x·y − a·b. The terms x·y are shared by all the columns, and the
    /// terms a·b by all the vectors, so half of the products remain.
    Pairs {
        /// Panel after panel, each with an even number of rows.
        panels: Vec<E>,
        /// Each column's sum of the a·b.
        bias: Vec<E>,
    },
    Trits(TritMatrix),
}

/// A length that is worth padding a row to: the kernel for bytes takes one pass over the terms for
/// each 128 of them, but up to four for a rest.
pub fn whole_vectors<F: Field>(length: usize) -> usize {
    if size_of::<F::Element>() == 1 && length % 128 > 32 {
        length.next_multiple_of(128)
    } else {
        length
    }
}

/// Writes the digits of the elements from an index on.
fn writer<F: Field>(field: &F, x: &[F::Element]) -> impl Fn(usize, &mut [u64]) {
    |first, digits| field.bulk().write_digits(&x[first..], digits, (field.degree(), field.degree()))
}

impl<F: Field> FixedMatrix<F> {
    /// Takes the entries row after row. There is at least one column.
    pub fn new(field: &F, columns: usize, entries: Vec<F::Element>) -> Self {
        let (rows, zero) = (entries.len() / columns, field.zero());
        if !F::COSTS.multiplies_in_pairs || rows < 4 * PANEL {
            return Self::for_sparse_vectors(field, columns, &entries);
        }
        let (height, mut bias) = (rows.next_multiple_of(2), vec![zero; columns]);
        let mut panels = vec![zero; height * columns.next_multiple_of(PANEL)];
        for (i, row) in entries.chunks(columns).enumerate() {
            for (panel, part) in row.chunks(PANEL).enumerate() {
                panels[(panel * height + i) * PANEL..][..part.len()].copy_from_slice(part);
            }
        }
        field.add_pairs(&mut bias, &vec![zero; rows], &panels);
        Self { field: field.clone(), rows, columns, layout: Layout::Pairs { panels, bias } }
    }

    /// [`FixedMatrix::new`], in a layout where a zero in the vector costs nothing.
    pub fn for_sparse_vectors(field: &F, columns: usize, entries: &[F::Element]) -> Self {
        let (rows, modulus) = (entries.len() / columns, field.spec().modulus());
        let layout = if field.characteristic() == 3
            && let Some(trits) =
                TritMatrix::new(field.kernels(), modulus, (rows, columns), &writer(field, entries))
        {
            Layout::Trits(trits)
        } else {
            let width = whole_vectors::<F>(columns);
            let mut padded = vec![field.zero(); rows * width];
            for (padded, row) in padded.chunks_mut(width).zip(entries.chunks(columns)) {
                padded[..columns].copy_from_slice(row);
            }
            Layout::Rows(padded)
        };
        Self { field: field.clone(), rows, columns, layout }
    }

    /// out ← x·matrix.
    ///
    /// # Panics
    /// Unless x has an entry for each row, and `out` one for each column.
    pub fn mul_into(&self, out: &mut [F::Element], x: &[F::Element]) {
        assert_eq!((x.len(), out.len()), (self.rows, self.columns));
        let (field, degree) = (&self.field, self.field.degree());
        match &self.layout {
            Layout::Rows(entries) => {
                let width = whole_vectors::<F>(self.columns);
                let mut sum = Buffer::<F>::zeros(width);
                field.add_rows(&mut sum, x.iter().copied().zip(entries.chunks_exact(width)));
                out.copy_from_slice(&sum[..self.columns]);
            }
            Layout::Pairs { panels, bias } => {
                // The field is binary, so the bias is its own negative.
                out.copy_from_slice(bias);
                field.add_pairs(out, x, panels);
            }
            Layout::Trits(trits) => trits.product(&writer(field, x), &mut |first, digits| {
                let run = &mut out[first..][..digits.len() / degree];
                field.bulk().read_digits(run, digits, (degree, degree));
            }),
        }
    }
}
