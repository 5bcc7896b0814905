//! Subspaces of F^n, which are the linear codes.

use gf::Field;

use crate::error::check_length;
use crate::{Error, Matrix};

/// A subspace of F^n, held as its basis in reduced echelon form. Equal subspaces compare equal.
///
/// ```
/// use linalg::Matrix;
/// use linalg::gf::{Field, Prime};
///
/// // A Reed–Solomon code of dimension k has a square of dimension 2k − 1.
/// let field = Prime::conway(11, 1)?;
/// let powers = Matrix::from_fn(&field, 3, 9, |i, j| field.pow(field.scalar(j as u64), i as u64));
/// let code = powers.row_space();
/// assert_eq!((code.dual().dimension(), code.schur(&code)?.dimension()), (6, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subspace<F: Field> {
    basis: Matrix<F>,
}

impl<F: Field> Matrix<F> {
    /// The span of the rows.
    pub fn row_space(&self) -> Subspace<F> {
        Subspace::spanned_by(self.clone())
    }

    /// The rows of this matrix, and then those of the other.
    ///
    /// # Errors
    /// If the numbers of columns or the fields differ.
    pub fn stack(&self, other: &Self) -> Result<Self, Error> {
        self.check_operand("stack", other, self.columns == other.columns)?;
        let mut stacked = self.clone();
        stacked.entries.extend_from_slice(&other.entries);
        stacked.rows += other.rows;
        Ok(stacked)
    }

    fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(&self.field, self.rows, columns.len(), |i, j| self[(i, columns[j])])
    }
}

impl<F: Field> Subspace<F> {
    /// The subspace of F^`length` that holds zero alone.
    pub fn zero(field: &F, length: usize) -> Self {
        Self { basis: Matrix::zero(field, 0, length) }
    }

    /// All of F^`length`.
    pub fn full(field: &F, length: usize) -> Self {
        Self { basis: Matrix::identity(field, length) }
    }

    fn spanned_by(rows: Matrix<F>) -> Self {
        let echelon = rows.into_echelon(Default::default());
        let (rank, mut basis) = (echelon.rank(), echelon.into_matrix());
        basis.entries.truncate(rank * basis.columns);
        basis.rows = rank;
        Self { basis }
    }

    /// The field F.
    pub fn field(&self) -> &F {
        self.basis.field()
    }

    /// The number n of entries in a vector.
    pub fn length(&self) -> usize {
        self.basis.columns
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.basis.rows
    }

    /// The basis, as the rows of a matrix in reduced echelon form.
    pub fn basis(&self) -> &Matrix<F> {
        &self.basis
    }

    /// The column of each basis vector's leading 1: the first information set.
    pub fn pivots(&self) -> Vec<usize> {
        let leading = |row: &[F::Element]| row.iter().position(|&x| !self.field().is_zero(x));
        self.basis.rows().filter_map(leading).collect()
    }

    /// The rows, less what their entries at the pivots spell out. Those in the subspace vanish.
    fn residues(&self, rows: &Matrix<F>) -> Result<Matrix<F>, Error> {
        rows.sub(&rows.select_columns(&self.pivots()).mul(&self.basis)?)
    }

    fn check_alike(&self, other: &Self) -> Result<(), Error> {
        self.basis.check_operand("combine", &other.basis, true)?;
        check_length("a vector of the other subspace", self.length(), other.length())
    }

    /// Whether the vector lies in the subspace, in O(dimension·n).
    ///
    /// # Errors
    /// If it has another length.
    pub fn contains(&self, vector: &[F::Element]) -> Result<bool, Error> {
        check_length("the vector", self.length(), vector.len())?;
        let row = Matrix::from_entries(self.field(), 1, vector.len(), vector.to_vec())?;
        Ok(self.residues(&row)?.is_zero())
    }

    /// Whether every vector of this subspace lies in the other.
    ///
    /// # Errors
    /// If the lengths or the fields differ. So do the other operations on two subspaces.
    pub fn is_subspace_of(&self, other: &Self) -> Result<bool, Error> {
        self.check_alike(other)?;
        Ok(other.residues(&self.basis)?.is_zero())
    }

    /// The least subspace that holds both.
    ///
    /// # Errors
    /// As [`Subspace::is_subspace_of`].
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        Ok(Self::spanned_by(self.basis.stack(&other.basis)?))
    }

    /// The vectors that lie in both: the combinations of this basis that vanish modulo the other.
    ///
    /// # Errors
    /// As [`Subspace::is_subspace_of`].
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        self.where_zero(&other.residues(&self.basis)?)
    }

    /// The kernel of the linear map that sends the basis to these rows.
    fn where_zero(&self, images: &Matrix<F>) -> Result<Self, Error> {
        // A product of matrices in reduced echelon form is in that form.
        Ok(Self { basis: images.left_kernel().mul(&self.basis)? })
    }

    /// The vectors whose dot product with all of this subspace is zero.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { basis: self.basis.right_kernel() }
    }

    /// The image under x ↦ x^(p^power), entry by entry. The power may be negative.
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        let mut basis = self.basis.clone();
        self.field().frobenius_slice(&mut basis.entries, power);
        Self { basis }
    }

    /// The vectors without their entries at these positions, counted from 0.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn punctured(&self, positions: &[usize]) -> Result<Self, Error> {
        let kept = other_positions(positions, self.length())?;
        Ok(Self::spanned_by(self.basis.select_columns(&kept)))
    }

    /// The vectors that are zero at these positions, without those entries.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn shortened(&self, positions: &[usize]) -> Result<Self, Error> {
        let kept = other_positions(positions, self.length())?;
        let vanishing = self.where_zero(&self.basis.select_columns(positions))?;
        Ok(Self { basis: vanishing.basis.select_columns(&kept) })
    }

    /// The span of the coordinatewise products of a vector of each. The products are reduced
    /// about n at a time, until they fill the space.
    ///
    /// # Errors
    /// As [`Subspace::is_subspace_of`].
    pub fn schur(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        let (field, length, is_square) = (self.field(), self.length(), self == other);
        let mut products = Matrix::zero(field, 0, length);
        for (index, x) in self.basis.rows().enumerate() {
            for y in other.basis.rows().skip(if is_square { index } else { 0 }) {
                products.entries.extend(x.iter().zip(y).map(|(&x, &y)| field.mul(x, y)));
                products.rows += 1;
            }
            if products.rows >= 2 * length {
                products = Self::spanned_by(products).basis;
                if products.rows == length {
                    break;
                }
            }
        }
        Ok(Self::spanned_by(products))
    }
}

/// The positions below the length that are not listed.
fn other_positions(positions: &[usize], length: usize) -> Result<Vec<usize>, Error> {
    let mut is_kept = vec![true; length];
    for &position in positions {
        *is_kept.get_mut(position).ok_or(Error::Position { position, length })? = false;
    }
    Ok((0..length).filter(|&position| is_kept[position]).collect())
}
