//! Arithmetic on matrices, and what elimination answers.

use linalg::Algorithm;

use crate::erased::dispatch;
use crate::{Element, Matrix, Polynomial, PolynomialRing, Result, Vector};

/// A matrix in reduced row echelon form, with its pivots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Echelon {
    /// The reduced form, with its zero rows at the bottom.
    pub matrix: Matrix,
    /// The column of the leading 1 of each row that has one, ascending.
    pub pivots: Vec<usize>,
}

impl Matrix {
    /// self + other.
    ///
    /// # Errors
    /// If the fields or the shapes differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |a| Ok(Self::of(a.add(other.on(a.field())?)?)))
    }

    /// self − other.
    ///
    /// # Errors
    /// If the fields or the shapes differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |a| Ok(Self::of(a.sub(other.on(a.field())?)?)))
    }

    pub(crate) fn negated(&self) -> Self {
        self * self.field().scalar(-1)
    }

    /// factor·self.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn scale(&self, factor: &Element) -> Result<Self> {
        self.map(|entries| entries.scale(factor))
    }

    /// [`Element::frobenius`] of each entry.
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        self.map(|entries| Ok(entries.frobenius(power))).expect("the shape is the same")
    }

    /// self·other.
    ///
    /// # Errors
    /// If the fields differ, the shapes do not fit, or the result does not fit in memory.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, Algorithm::default())
    }

    /// [`Matrix::try_mul`] by a named algorithm.
    ///
    /// # Errors
    /// As that.
    pub fn mul_with(&self, other: &Self, algorithm: Algorithm) -> Result<Self> {
        self.field().check_room(self.row_count(), other.column_count())?;
        dispatch!(&self.0, |a| Ok(Self::of(a.mul_with(other.on(a.field())?, algorithm)?)))
    }

    /// self·x, for a column vector x.
    ///
    /// # Errors
    /// If the fields differ, or x does not have an entry for each column.
    pub fn mul_vector(&self, x: &Vector) -> Result<Vector> {
        self.field().check_room(self.row_count(), 1)?;
        dispatch!(&self.0, |a| Ok(Vector::of(a.field(), a.mul_vector(x.on(a.field())?)?)))
    }

    /// x·self, for a row vector x.
    ///
    /// # Errors
    /// If the fields differ, or x does not have an entry for each row.
    pub fn vector_mul(&self, x: &Vector) -> Result<Vector> {
        self.field().check_room(1, self.column_count())?;
        dispatch!(&self.0, |a| Ok(Vector::of(a.field(), a.vector_mul(x.on(a.field())?)?)))
    }

    /// The reduced row echelon form.
    pub fn echelon(&self) -> Echelon {
        self.echelon_with(Algorithm::default())
    }

    /// [`Matrix::echelon`] by a named algorithm.
    pub fn echelon_with(&self, algorithm: Algorithm) -> Echelon {
        dispatch!(&self.0, |a| {
            let echelon = a.echelon_with(algorithm);
            Echelon { pivots: echelon.pivots().to_vec(), matrix: Self::of(echelon.into_matrix()) }
        })
    }

    /// The dimension of the row space.
    pub fn rank(&self) -> usize {
        dispatch!(&self.0, |a| a.rank())
    }

    /// The x with self·x = 0: a basis, as the rows of a matrix in reduced echelon form.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn right_kernel(&self) -> Result<Self> {
        let columns = self.column_count();
        self.field().check_room(columns.saturating_sub(self.row_count()), columns)?;
        Ok(dispatch!(&self.0, |a| Self::of(a.right_kernel())))
    }

    /// The x with x·self = 0: a basis, as the rows of a matrix in reduced echelon form.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn left_kernel(&self) -> Result<Self> {
        self.transpose().right_kernel()
    }

    /// An x with self·x = b, or `None` if there is none. Its free entries are zero.
    ///
    /// # Errors
    /// If the fields differ, or b does not have an entry for each row.
    pub fn right_solve(&self, b: &Vector) -> Result<Option<Vector>> {
        Ok(dispatch!(&self.0, |a| a
            .right_solve(b.on(a.field())?)?
            .map(|x| Vector::of(a.field(), x))))
    }

    /// An x with x·self = b, or `None` if there is none. Its free entries are zero.
    ///
    /// # Errors
    /// If the fields differ, or b does not have an entry for each column.
    pub fn left_solve(&self, b: &Vector) -> Result<Option<Vector>> {
        Ok(dispatch!(&self.0, |a| a
            .left_solve(b.on(a.field())?)?
            .map(|x| Vector::of(a.field(), x))))
    }

    /// The inverse, or `None` for a singular matrix.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn inv(&self) -> Result<Option<Self>> {
        Ok(dispatch!(&self.0, |a| a.inv()?.map(Self::of)))
    }

    /// The determinant. That of the 0 × 0 matrix is 1.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn determinant(&self) -> Result<Element> {
        Ok(dispatch!(&self.0, |a| Element::of(a.field(), a.determinant()?)))
    }

    /// det(X·I − self), in the ring of twist 0.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self) -> Result<Polynomial> {
        let coefficients =
            dispatch!(&self.0, |a| Vector::of(a.field(), a.characteristic_polynomial()?));
        PolynomialRing::new(&self.field(), 0).polynomial(&coefficients)
    }
}
