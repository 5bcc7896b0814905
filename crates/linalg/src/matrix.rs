//! The matrix type: building one, and reading it.

use std::fmt;
use std::ops::{Index, IndexMut};

use gf::Field;
use gf::rand::Rng;

use crate::Error;
use crate::error::check_length;

/// A dense matrix, stored row after row. Index it with `matrix[(row, column)]`.
///
/// ```
/// use linalg::Matrix;
/// use linalg::gf::{Binary8, Field};
///
/// let field = Binary8::conway(2)?;
/// let (one, a) = (field.one(), field.generator());
/// let matrix = Matrix::from_rows(&field, [[one, a], [a, one]])?;
/// assert_eq!(matrix.determinant()?, a);
/// assert_eq!(matrix.to_string(), "[1, a]\n[a, 1]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<F: Field> {
    pub(crate) field: F,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entries: Vec<F::Element>,
}

impl<F: Field> Matrix<F> {
    /// The zero matrix.
    ///
    /// # Panics
    /// As a `Vec` does, if the size overflows. So do the other constructors that take a shape.
    pub fn zero(field: &F, rows: usize, columns: usize) -> Self {
        let entries = vec![field.zero(); rows.saturating_mul(columns)];
        Self { field: field.clone(), rows, columns, entries }
    }

    /// The identity matrix.
    pub fn identity(field: &F, size: usize) -> Self {
        Self::from_fn(field, size, size, |i, j| if i == j { field.one() } else { field.zero() })
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`, called row after row.
    pub fn from_fn(
        field: &F,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> F::Element,
    ) -> Self {
        let mut matrix = Self::zero(field, rows, columns);
        for (i, row) in matrix.entries.chunks_mut(columns.max(1)).enumerate() {
            row.iter_mut().enumerate().for_each(|(j, x)| *x = entry(i, j));
        }
        matrix
    }

    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// If there are not rows × columns of them.
    pub fn from_entries(
        field: &F,
        rows: usize,
        columns: usize,
        entries: Vec<F::Element>,
    ) -> Result<Self, Error> {
        check_length("the matrix", rows.saturating_mul(columns), entries.len())?;
        Ok(Self { field: field.clone(), rows, columns, entries })
    }

    /// The matrix with these rows. Without rows it is 0 × 0.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_rows(
        field: &F,
        rows: impl IntoIterator<Item = impl AsRef<[F::Element]>>,
    ) -> Result<Self, Error> {
        let mut matrix = Self::zero(field, 0, 0);
        for row in rows {
            let row = row.as_ref();
            if matrix.rows == 0 {
                matrix.columns = row.len();
            } else if row.len() != matrix.columns {
                check_length(&format!("row {}", matrix.rows), matrix.columns, row.len())?;
            }
            matrix.entries.extend_from_slice(row);
            matrix.rows += 1;
        }
        Ok(matrix)
    }

    /// A uniform matrix.
    pub fn random<R: Rng + ?Sized>(field: &F, rows: usize, columns: usize, rng: &mut R) -> Self {
        Self::from_fn(field, rows, columns, |_, _| field.random(rng))
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<F::Element> {
        (row < self.rows && column < self.columns).then(|| self[(row, column)])
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, index: usize) -> &[F::Element] {
        assert!(index < self.rows, "row {index} of a matrix with {} rows", self.rows);
        &self.entries[index * self.columns..][..self.columns]
    }

    /// One row, to change.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row_mut(&mut self, index: usize) -> &mut [F::Element] {
        assert!(index < self.rows, "row {index} of a matrix with {} rows", self.rows);
        &mut self.entries[index * self.columns..][..self.columns]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[F::Element]> + ExactSizeIterator {
        (0..self.rows).map(|index| self.row(index))
    }

    /// The entries, row after row.
    pub fn into_entries(self) -> Vec<F::Element> {
        self.entries
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(|&x| self.field.is_zero(x))
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(&self.field, self.columns, self.rows, |i, j| {
            self.entries[j * self.columns + i]
        })
    }

    /// self + other.
    ///
    /// # Errors
    /// If the shapes or the fields differ.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand("add", other, self.shape() == other.shape())?;
        let mut sum = self.clone();
        self.field.add_slice(&mut sum.entries, &other.entries);
        Ok(sum)
    }

    /// self − other.
    ///
    /// # Errors
    /// If the shapes or the fields differ.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand("subtract", other, self.shape() == other.shape())?;
        let mut difference = self.clone();
        self.field.sub_slice(&mut difference.entries, &other.entries);
        Ok(difference)
    }

    fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    pub(crate) fn check_operand(
        &self,
        operation: &'static str,
        other: &Self,
        fits: bool,
    ) -> Result<(), Error> {
        if self.field != other.field {
            Err(Error::Fields(format!("{:?}", self.field), format!("{:?}", other.field)))
        } else if fits {
            Ok(())
        } else {
            Err(Error::Shapes { operation, left: self.shape(), right: other.shape() })
        }
    }

    /// The size of a square matrix.
    pub(crate) fn size(&self) -> Result<usize, Error> {
        (self.rows == self.columns)
            .then_some(self.rows)
            .ok_or(Error::NotSquare(self.rows, self.columns))
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (above, below) = self.entries.split_at_mut(i.max(j) * self.columns);
            above[i.min(j) * self.columns..][..self.columns]
                .swap_with_slice(&mut below[..self.columns]);
        }
    }
}

impl<F: Field> Index<(usize, usize)> for Matrix<F> {
    type Output = F::Element;

    fn index(&self, (row, column): (usize, usize)) -> &F::Element {
        &self.row(row)[column]
    }
}

impl<F: Field> IndexMut<(usize, usize)> for Matrix<F> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut F::Element {
        &mut self.row_mut(row)[column]
    }
}

impl<F: Field> fmt::Display for Matrix<F> {
    /// Writes one bracketed row a line, in text notation.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, row) in self.rows().enumerate() {
            let entries: Vec<String> = row.iter().map(|&x| self.field.format(x)).collect();
            write!(f, "{}[{}]", if i == 0 { "" } else { "\n" }, entries.join(", "))?;
        }
        Ok(())
    }
}
