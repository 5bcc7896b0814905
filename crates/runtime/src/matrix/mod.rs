//! A matrix: building one, and taking it apart. `algebra` computes with it.

mod algebra;
mod systems;

use std::fmt;

pub use algebra::Echelon;
use gf::rand::Rng;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::{check_index, check_length};
use crate::{Element, Field, Result, Vector};

shape!(Matrices<F> = linalg::Matrix<F>);

/// A dense matrix over a [`Field`].
///
/// ```
/// use scrt_runtime::{Field, Matrix, Vector};
///
/// let field = Field::new(5, 1)?;
/// let a = Matrix::new(2, 2, Vector::from_integers(&field, &[1, 2, 3, 4])?)?;
/// assert_eq!(a.determinant()?, field.scalar(-2));
/// assert_eq!(&a * a.inv()?.expect("it is regular"), Matrix::identity(&field, 2)?);
/// assert_eq!((&a * &a).to_string(), "[2, 0]\n[0, 2]");
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix(pub(crate) Erased<Matrices>);

impl Matrix {
    pub(crate) fn of<F: Backend>(matrix: linalg::Matrix<F>) -> Self {
        Self(F::erase(matrix))
    }

    pub(crate) fn on<F: Backend>(&self, field: &F) -> Result<&linalg::Matrix<F>> {
        match F::open(&self.0) {
            Some(matrix) if matrix.field() == field => Ok(matrix),
            _ => Err(self.field().mixed_with(field)),
        }
    }

    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// If there are not rows × columns of them.
    pub fn new(rows: usize, columns: usize, entries: Vector) -> Result<Self> {
        Ok(dispatch!(entries.0, |(field, entries)| {
            Self::of(linalg::Matrix::from_entries(&field, rows, columns, entries)?)
        }))
    }

    /// The matrix with these rows. Without rows it is 0 × 0.
    ///
    /// # Errors
    /// If the rows differ in length, or one is over another field.
    pub fn from_rows(field: &Field, rows: &[Vector]) -> Result<Self> {
        let (columns, mut entries) = (rows.first().map_or(0, Vector::len), Vector::empty(field));
        for row in rows {
            check_length("each row", columns, row.len())?;
            entries.append(row)?;
        }
        Self::new(rows.len(), columns, entries)
    }

    /// The zero matrix.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn zero(field: &Field, rows: usize, columns: usize) -> Result<Self> {
        field.check_room(rows, columns)?;
        Ok(dispatch!(&field.0, |field| Self::of(linalg::Matrix::zero(field, rows, columns))))
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn identity(field: &Field, size: usize) -> Result<Self> {
        field.check_room(size, size)?;
        Ok(dispatch!(&field.0, |field| Self::of(linalg::Matrix::identity(field, size))))
    }

    /// A uniform matrix.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random(field: &Field, rows: usize, columns: usize, rng: &mut dyn Rng) -> Result<Self> {
        field.check_room(rows, columns)?;
        Ok(dispatch!(&field.0, |field| Self::of(linalg::Matrix::random(field, rows, columns, rng))))
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |a| Field::of(a.field()))
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        dispatch!(&self.0, |a| a.row_count())
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        dispatch!(&self.0, |a| a.column_count())
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        dispatch!(&self.0, |a| a.is_zero())
    }

    /// An entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Element> {
        dispatch!(&self.0, |a| Some(Element::of(a.field(), a.get(row, column)?)))
    }

    /// Replaces an entry.
    ///
    /// # Errors
    /// If there is no such entry, or the fields differ.
    pub fn set(&mut self, row: usize, column: usize, value: &Element) -> Result<()> {
        self.check_indices(&[row], &[column])?;
        dispatch!(&mut self.0, |a| a[(row, column)] = value.on(a.field())?);
        Ok(())
    }

    /// A row, or `None` past the last.
    pub fn row(&self, index: usize) -> Option<Vector> {
        (index < self.row_count())
            .then(|| dispatch!(&self.0, |a| Vector::of(a.field(), a.row(index).to_vec())))
    }

    /// Replaces a row.
    ///
    /// # Errors
    /// If there is no such row, or the fields or the lengths differ.
    pub fn set_row(&mut self, index: usize, row: &Vector) -> Result<()> {
        self.check_indices(&[index], &[])?;
        check_length("the row", self.column_count(), row.len())?;
        dispatch!(&mut self.0, |a| {
            let entries = row.on(a.field())?;
            a.row_mut(index).copy_from_slice(entries);
        });
        Ok(())
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Vector> + ExactSizeIterator {
        (0..self.row_count()).map(|index| self.row(index).expect("the index is below the count"))
    }

    /// The entries, row after row.
    pub fn into_entries(self) -> Vector {
        dispatch!(self.0, |a| Vector::of(&a.field().clone(), a.into_entries()))
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        dispatch!(&self.0, |a| Self::of(a.transpose()))
    }

    /// The entries in these rows and columns, in their order.
    ///
    /// # Errors
    /// If an index is past the end, or the result does not fit in memory.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Result<Self> {
        self.check_indices(rows, columns)?;
        self.field().check_room(rows.len(), columns.len())?;
        let entries = dispatch!(&self.0, |a| {
            let mut entries = Vec::with_capacity(rows.len() * columns.len());
            for &index in rows {
                let row = a.row(index);
                entries.extend(columns.iter().map(|&column| row[column]));
            }
            Vector::of(a.field(), entries)
        });
        Self::new(rows.len(), columns.len(), entries)
    }

    /// This matrix above the other.
    ///
    /// # Errors
    /// If the fields or the numbers of columns differ.
    pub fn stack(&self, below: &Self) -> Result<Self> {
        check_length("a row of the second matrix", self.column_count(), below.column_count())?;
        let mut entries = self.clone().into_entries();
        entries.append(&below.clone().into_entries())?;
        Self::new(self.row_count() + below.row_count(), self.column_count(), entries)
    }

    /// This matrix to the left of the other.
    ///
    /// # Errors
    /// If the fields or the numbers of rows differ.
    pub fn augment(&self, right: &Self) -> Result<Self> {
        check_length("a column of the second matrix", self.row_count(), right.row_count())?;
        self.field().check_same(&right.field())?;
        let mut entries = Vector::empty(&self.field());
        for (left, right) in self.rows().zip(right.rows()) {
            entries.append(&left)?;
            entries.append(&right)?;
        }
        Self::new(self.row_count(), self.column_count() + right.column_count(), entries)
    }

    /// The same entries in another field of the same characteristic.
    ///
    /// # Errors
    /// As [`Vector::to_field`].
    pub fn to_field(&self, field: &Field) -> Result<Self> {
        field.check_room(self.row_count(), self.column_count())?;
        self.map(|entries| entries.to_field(field))
    }

    /// The matrix of the same shape on other entries.
    fn map(&self, change: impl FnOnce(Vector) -> Result<Vector>) -> Result<Self> {
        Self::new(self.row_count(), self.column_count(), change(self.clone().into_entries())?)
    }

    fn check_indices(&self, rows: &[usize], columns: &[usize]) -> Result<()> {
        rows.iter().try_for_each(|&row| check_index("a row", row, self.row_count()))?;
        columns.iter().try_for_each(|&column| check_index("a column", column, self.column_count()))
    }
}

impl fmt::Display for Matrix {
    /// Writes one bracketed row a line.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<_> = self.rows().map(|row| format!("[{}]", row.joined())).collect();
        f.write_str(&rows.join("\n"))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = (self.row_count(), self.column_count());
        write!(f, "{rows} × {columns} over {:?}\n{self}", self.field())
    }
}
