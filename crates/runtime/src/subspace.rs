//! Subspaces of F^n, which are the linear codes.

use std::fmt;

use gf::rand::Rng;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Element, Field, Matrix, Polynomial, Result, Vector};

shape!(Subspaces<F> = linalg::Subspace<F>);

/// A subspace of F^n, held as its basis in reduced echelon form. Equal subspaces compare equal.
///
/// ```
/// use scrt_runtime::{Extension, Field};
///
/// // A Gabidulin code meets its Frobenius image in all but one dimension.
/// let extension = Extension::new(&Field::new(2, 16)?, 1)?;
/// let code = extension.moore(&extension.basis(), 5)?.row_space();
/// assert_eq!(code.intersection(&code.frobenius(1))?.dimension(), 4);
/// assert_eq!(code.dual()?.dimension(), 11);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subspace(Erased<Subspaces>);

impl Matrix {
    /// The span of the rows.
    pub fn row_space(&self) -> Subspace {
        dispatch!(&self.0, |a| Subspace::of(a.row_space()))
    }

    /// Uniform among the matrices of exactly this rank.
    ///
    /// # Errors
    /// If the rank exceeds the number of rows or of columns, or the matrix does not fit in memory.
    pub fn random_of_rank(
        field: &Field,
        rows: usize,
        columns: usize,
        rank: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        field.check_room(rows, columns)?;
        Ok(dispatch!(&field.0, |field| {
            Self::of(linalg::Matrix::random_of_rank(field, rows, columns, rank, rng)?)
        }))
    }
}

impl Polynomial {
    /// The skew constacyclic code of this right divisor of X^n − c, as
    /// [`orepoly::OreRing::cyclic_code`] describes. It is skew cyclic if c = 1.
    ///
    /// # Errors
    /// If n is 0, this is no such divisor, or the code does not fit in memory.
    pub fn cyclic_code(&self, length: usize, constant: &Element) -> Result<Subspace> {
        let dimension = length.saturating_sub(self.degree().unwrap_or(0));
        self.field().check_room(dimension.max(1), length)?;
        dispatch!(&self.0, |(ring, g)| {
            Ok(Subspace::of(ring.cyclic_code(g, length, constant.on(ring.field())?)?))
        })
    }
}

impl Subspace {
    fn of<F: Backend>(space: linalg::Subspace<F>) -> Self {
        Self(F::erase(space))
    }

    fn on<F: Backend>(&self, field: &F) -> Result<&linalg::Subspace<F>> {
        let space = F::open(&self.0).filter(|space| space.field() == field);
        space.ok_or_else(|| self.field().mixed_with(field))
    }

    /// Uniform among the subspaces of F^`length` of this dimension.
    ///
    /// # Errors
    /// If the dimension exceeds the length, or the basis does not fit in memory.
    pub fn random(
        field: &Field,
        length: usize,
        dimension: usize,
        rng: &mut dyn Rng,
    ) -> Result<Self> {
        field.check_room(dimension.min(length), length)?;
        Ok(dispatch!(&field.0, |field| {
            Self::of(linalg::Subspace::random(field, length, dimension, rng)?)
        }))
    }

    /// The field F.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, |space| Field::of(space.field()))
    }

    /// The number n of entries in a vector.
    pub fn length(&self) -> usize {
        dispatch!(&self.0, |space| space.length())
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        dispatch!(&self.0, |space| space.dimension())
    }

    /// The basis, as the rows of a matrix in reduced echelon form.
    pub fn basis(&self) -> Matrix {
        dispatch!(&self.0, |space| Matrix::of(space.basis().clone()))
    }

    /// The column of each basis vector's leading 1: the first information set.
    pub fn pivots(&self) -> Vec<usize> {
        dispatch!(&self.0, |space| space.pivots())
    }

    /// Whether the vector lies in the subspace.
    ///
    /// # Errors
    /// If it has another field or length.
    pub fn contains(&self, vector: &Vector) -> Result<bool> {
        Ok(dispatch!(&self.0, |space| space.contains(vector.on(space.field())?))?)
    }

    /// Whether every vector of this subspace lies in the other.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn is_subspace_of(&self, other: &Self) -> Result<bool> {
        Ok(dispatch!(&self.0, |space| space.is_subspace_of(other.on(space.field())?))?)
    }

    /// The least subspace that holds both.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |space| Ok(Self::of(space.sum(other.on(space.field())?)?)))
    }

    /// The vectors that lie in both.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |space| Ok(Self::of(space.intersection(other.on(space.field())?)?)))
    }

    /// The span of the coordinatewise products of a vector of each.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn schur(&self, other: &Self) -> Result<Self> {
        dispatch!(&self.0, |space| Ok(Self::of(space.schur(other.on(space.field())?)?)))
    }

    /// The vectors whose dot product with all of this subspace is zero.
    ///
    /// # Errors
    /// If its basis does not fit in memory.
    pub fn dual(&self) -> Result<Self> {
        self.field().check_room(self.length() - self.dimension(), self.length())?;
        Ok(dispatch!(&self.0, |space| Self::of(space.dual())))
    }

    /// The image under [`Vector::frobenius`].
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        dispatch!(&self.0, |space| Self::of(space.frobenius(power)))
    }

    /// The vectors without their entries at these positions, counted from 0.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn punctured(&self, positions: &[usize]) -> Result<Self> {
        self.field().check_room(1, self.length())?;
        Ok(dispatch!(&self.0, |space| Self::of(space.punctured(positions)?)))
    }

    /// The vectors that are zero at these positions, without those entries.
    ///
    /// # Errors
    /// If there is no such position.
    pub fn shortened(&self, positions: &[usize]) -> Result<Self> {
        self.field().check_room(1, self.length())?;
        Ok(dispatch!(&self.0, |space| Self::of(space.shortened(positions)?)))
    }

    /// A uniform vector of the subspace.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn random_vector(&self, rng: &mut dyn Rng) -> Result<Vector> {
        self.field().check_room(1, self.length())?;
        Ok(dispatch!(&self.0, |space| Vector::of(space.field(), space.random_vector(rng))))
    }
}

impl fmt::Display for Subspace {
    /// Writes `[7, 4] subspace over GF(2)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("[{}, {}] subspace over {}", self.length(), self.dimension(), self.field()))
    }
}

impl fmt::Debug for Subspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}\n{}", self.basis())
    }
}
