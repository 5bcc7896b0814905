//! A field as a vector space over a subfield, which is a field of its own.
//!
//! Elements cross between the two as their digits, so no code exists for a pair of back ends.

mod span;

use std::fmt;
use std::hash::{Hash, Hasher};

use gf::Field as _;
use gf::rand::Rng;
pub use span::Span;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::error::check_length;
use crate::memory::check_room;
use crate::{Element, Field, FieldSpec, Matrix, PolynomialRing, Result, Vector};

shape!(Extensions<F> = orepoly::Extension<F>);

/// The field F as a vector space of dimension r over its subfield K, with a basis. Cloning is
/// cheap.
///
/// ```
/// use scrt_runtime::{Extension, Field, Vector};
///
/// let field = Field::new(2, 48)?;
/// let extension = Extension::new(&field, 4)?;
/// let b = extension.subfield().generator();
/// let x = Vector::new(&field, &[extension.embed(&b)? * field.generator()])?;
/// let coordinates = extension.coordinates(&x)?;
/// assert_eq!((coordinates.column_count(), coordinates.get(0, 1)), (12, Some(b)));
/// assert_eq!(extension.elements(&coordinates)?, x);
/// # Ok::<(), scrt_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension {
    generic: Erased<Extensions>,
    subfield: Field,
}

impl Extension {
    fn of<F: Backend>(generic: orepoly::Extension<F>, subfield: &Field) -> Self {
        Self { generic: F::erase(generic), subfield: subfield.clone() }
    }

    /// F over its subfield of degree e, which is that of [`Field::new`]. The basis is 1, a, a², ….
    ///
    /// # Errors
    /// If e does not divide the degree of F.
    pub fn new(field: &Field, subfield_degree: usize) -> Result<Self> {
        // The trace has the check of the degree.
        field.zero().trace(subfield_degree)?;
        let subfield = FieldSpec::find(field.characteristic(), subfield_degree)?;
        Self::over(field, &Field::with_kernels(&subfield, field.kernels()))
    }

    /// F over a subfield on any modulus, embedded as [`orepoly::Extension::over`] describes.
    ///
    /// # Errors
    /// If the characteristics differ, or the degree of K does not divide that of F.
    pub fn over(field: &Field, subfield: &Field) -> Result<Self> {
        Ok(dispatch!(&field.0, |field| {
            Self::of(orepoly::Extension::over(field, subfield.spec())?, subfield)
        }))
    }

    /// The same extension on another basis.
    ///
    /// # Errors
    /// Unless these are r elements of F that are independent over K.
    pub fn with_basis(&self, basis: &Vector) -> Result<Self> {
        dispatch!(&self.generic, |e| {
            Ok(Self::of(e.with_basis(basis.on(e.field())?)?, &self.subfield))
        })
    }

    /// The same extension on the dual basis, whose j-th element y gives the j-th coordinate of x
    /// as Tr(x·y).
    #[must_use]
    pub fn dual(&self) -> Self {
        dispatch!(&self.generic, |e| Self::of(e.dual(), &self.subfield))
    }

    /// The same extension on a normal basis x, x^|K|, x^(|K|²), …, always the same one.
    #[must_use]
    pub fn normal(&self) -> Self {
        dispatch!(&self.generic, |e| Self::of(e.normal(), &self.subfield))
    }

    /// F.
    pub fn field(&self) -> Field {
        dispatch!(&self.generic, |e| Field::of(e.field()))
    }

    /// K.
    pub fn subfield(&self) -> &Field {
        &self.subfield
    }

    /// The skew ring whose θ is x ↦ x^|K|. Its operators are the K-linear maps of F.
    pub fn ring(&self) -> PolynomialRing {
        dispatch!(&self.generic, |e| PolynomialRing::of(e.ring().clone()))
    }

    /// The dimension r of F over K.
    pub fn degree(&self) -> usize {
        dispatch!(&self.generic, |e| e.degree())
    }

    /// The basis of F over K.
    pub fn basis(&self) -> Vector {
        dispatch!(&self.generic, |e| Vector::of(e.field(), e.basis().to_vec()))
    }

    /// The image in F of an element of K.
    ///
    /// # Errors
    /// If it is of another field.
    pub fn embed(&self, c: &Element) -> Result<Element> {
        self.subfield.check_same(&c.field())?;
        Ok(dispatch!(&self.generic, |e| Element::of(e.field(), e.embed(&c.to_digits())?)))
    }

    /// The element of K whose image is x, or `None` if there is none.
    ///
    /// # Errors
    /// If x is not of F.
    pub fn restrict(&self, x: &Element) -> Result<Option<Element>> {
        let digits = dispatch!(&self.generic, |e| e.restrict(x.on(e.field())?));
        digits.map(|digits| self.subfield.digit_element(&digits)).transpose()
    }

    /// The matrix over K with a row of r coordinates for each element.
    ///
    /// # Errors
    /// If they are not of F, or the matrix does not fit in memory.
    pub fn coordinates(&self, xs: &Vector) -> Result<Matrix> {
        check_room(xs.len() as u128 * self.field().degree() as u128, 2 * size_of::<u64>())?;
        let digits = dispatch!(&self.generic, |e| e.coordinate_digits(xs.on(e.field())?));
        Matrix::new(xs.len(), self.degree(), from_digits(&self.subfield, &digits)?)
    }

    /// The elements with these coordinates: the inverse of [`Extension::coordinates`].
    ///
    /// # Errors
    /// Unless the matrix is over K, with r columns.
    pub fn elements(&self, coordinates: &Matrix) -> Result<Vector> {
        self.subfield.check_same(&coordinates.field())?;
        check_length("a row of coordinates", self.degree(), coordinates.column_count())?;
        let digits = to_digits(&coordinates.clone().into_entries());
        Ok(dispatch!(&self.generic, |e| Vector::of(e.field(), e.elements(&digits)?)))
    }

    /// The trace of x, in K.
    ///
    /// # Errors
    /// If x is not of F.
    pub fn trace(&self, x: &Element) -> Result<Element> {
        self.field().check_same(&x.field())?;
        Ok(self.restrict(&x.trace(self.subfield.degree())?)?.expect("a trace lies in K"))
    }

    /// The norm of x, in K.
    ///
    /// # Errors
    /// If x is not of F.
    pub fn norm(&self, x: &Element) -> Result<Element> {
        self.field().check_same(&x.field())?;
        Ok(self.restrict(&x.norm(self.subfield.degree())?)?.expect("a norm lies in K"))
    }

    /// The dimension over K of the span of the elements.
    ///
    /// # Errors
    /// If they are not of F.
    pub fn rank(&self, xs: &Vector) -> Result<usize> {
        dispatch!(&self.generic, |e| Ok(e.rank(xs.on(e.field())?)))
    }

    /// The Moore matrix, whose row i holds the elements to the power |K|^i.
    ///
    /// # Errors
    /// If they are not of F, or the matrix does not fit in memory.
    pub fn moore(&self, xs: &Vector, rows: usize) -> Result<Matrix> {
        self.field().check_room(rows, xs.len().max(1))?;
        dispatch!(&self.generic, |e| Ok(Matrix::of(e.moore(xs.on(e.field())?, rows))))
    }

    /// Uniform among the vectors of this length whose rank over K is exactly `rank`.
    ///
    /// # Errors
    /// If the rank exceeds r or the length, or the vector does not fit in memory.
    pub fn random_vector(&self, length: usize, rank: usize, rng: &mut dyn Rng) -> Result<Vector> {
        self.random_subspace(rank, rng)?.random_vector(length, rng)
    }
}

/// The elements with these digits, m for each.
fn from_digits(field: &Field, digits: &[u64]) -> Result<Vector> {
    if field.degree() == 1 {
        return Vector::from_integers(field, digits);
    }
    Ok(dispatch!(&field.0, |field| {
        let element = |digits| field.digit_element(digits).unwrap_or_default();
        Vector::of(field, digits.chunks(field.degree()).map(element).collect())
    }))
}

/// The m digits of each entry.
fn to_digits(vector: &Vector) -> Vec<u64> {
    let degree = vector.field().degree();
    if degree == 1 {
        return vector.to_integers().unwrap_or_default();
    }
    let mut digits = vec![0; vector.len() * degree];
    dispatch!(&vector.0, |(field, entries)| {
        for (digits, &x) in digits.chunks_mut(degree).zip(entries) {
            field.over_prime().digits_into(digits, x);
        }
    });
    digits
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.subfield == other.subfield && self.basis() == other.basis()
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.subfield, self.basis()).hash(state);
    }
}

impl fmt::Display for Extension {
    /// Writes `GF(2^8) over GF(2^2)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} over {}", self.field(), self.subfield))
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} over {:?}", self.field(), self.subfield)
    }
}
