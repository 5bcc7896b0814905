//! A field as a vector space over a subfield.
//!
//! The coordinates c_i = Σ c_ij·b^j of an element, where b generates the subfield of degree e, are
//! *packed* as the element whose digit i·e + j is c_ij. Packing is linear over the prime field, so
//! every map here is a table of m elements, and the subfield needs no back end.

mod bases;
mod embedding;
mod operators;
mod sampling;
mod span;

use std::fmt;
use std::sync::Arc;

use gf::{Field, FieldSpec};
use linalg::Matrix;
pub use operators::Annihilation;
pub use span::Span;

use crate::{Error, OreRing};

/// The field F as a vector space of dimension r over its subfield K, with a basis. Cloning is
/// cheap.
///
/// K is a field of its own, described by [`Extension::subfield`], on any back end. Its elements
/// cross as their digits: see [`Field::to_digits`] and [`Field::digit_element`]. What is returned
/// as an element of F, such as a trace or a coordinate, lies in the image of K, and linear algebra
/// on those is linear algebra over K.
///
/// ```
/// use orepoly::Extension;
/// use orepoly::gf::{Binary8, Binary64, Field};
///
/// let big = Binary64::conway(48)?;
/// let extension = Extension::new(&big, 4)?;
/// let small = Binary8::new(extension.subfield())?;
/// let b = extension.embed(&small.to_digits(small.generator()))?;
/// assert_eq!(b, big.pow(big.generator(), ((1 << 48) - 1) / 15));
///
/// let x = big.mul(b, big.generator());
/// assert_eq!(extension.coordinates(&[x]).row(0)[..3], [big.zero(), b, big.zero()]);
/// assert_eq!(extension.rank(&[big.generator(), x, b]), 2);
/// assert_eq!(extension.restrict(x), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Extension<F: Field>(Arc<Tables<F>>);

#[derive(Clone)]
struct Tables<F: Field> {
    /// Its θ is x ↦ x^|K|.
    ring: OreRing<F>,
    subfield: FieldSpec,
    /// The images of 1, b, …, b^(e−1).
    scalars: Vec<F::Element>,
    basis: Vec<F::Element>,
    /// The linear map from an element to its packed coordinates, and its inverse.
    packing: Vec<F::Element>,
    unpacking: Vec<F::Element>,
    /// `packing` on the basis 1, a, a², …, where the first coordinate is the restriction to K.
    restriction: Vec<F::Element>,
}

impl<F: Field> Extension<F> {
    /// F over its subfield of degree e, on the modulus of [`FieldSpec::find`]. The basis is
    /// 1, a, a², ….
    ///
    /// # Errors
    /// If e does not divide the degree of F.
    pub fn new(field: &F, subfield_degree: usize) -> Result<Self, Error> {
        // The trace has the check of the degree.
        field.trace(field.zero(), subfield_degree).map_err(Error::Field)?;
        let subfield = FieldSpec::find(field.characteristic(), subfield_degree);
        Self::over(field, &subfield.map_err(Error::Field)?)
    }

    /// F over a subfield on any modulus. The basis is 1, a, a², ….
    ///
    /// If both moduli are Conway's, the generator b of K embeds as a^((q−1)/(|K|−1)), as in
    /// SageMath. If they are equal it is a, and otherwise the root of K's modulus that comes
    /// first in integer notation.
    ///
    /// # Errors
    /// If the characteristics differ, or the degree of K does not divide that of F.
    pub fn over(field: &F, subfield: &FieldSpec) -> Result<Self, Error> {
        let (m, e) = (field.degree(), subfield.degree());
        if subfield.characteristic() != field.characteristic() || !m.is_multiple_of(e) {
            return Err(Error::NotSubfield(subfield.to_string(), field.spec().to_string()));
        }
        let (generator, mut scalars) = (embedding::generator(field, subfield), vec![field.one()]);
        for j in 1..e {
            scalars.push(field.mul(scalars[j - 1], generator));
        }
        let mut tables = Tables {
            ring: OreRing::new(field.clone(), e as i64),
            subfield: subfield.clone(),
            scalars,
            basis: Vec::new(),
            packing: Vec::new(),
            unpacking: Vec::new(),
            restriction: Vec::new(),
        };
        tables.set_basis(&field.over_prime().monomials()[..m / e])?;
        tables.restriction = tables.packing.clone();
        Ok(Self(Arc::new(tables)))
    }

    /// The same extension on another basis.
    ///
    /// # Errors
    /// Unless these are r elements that are independent over K.
    pub fn with_basis(&self, basis: &[F::Element]) -> Result<Self, Error> {
        let mut tables = Tables::clone(&self.0);
        tables.set_basis(basis)?;
        Ok(Self(Arc::new(tables)))
    }

    /// F.
    pub fn field(&self) -> &F {
        self.0.ring.field()
    }

    /// K.
    pub fn subfield(&self) -> &FieldSpec {
        &self.0.subfield
    }

    /// The skew ring whose θ is x ↦ x^|K|. Its operators are the K-linear maps of F.
    pub fn ring(&self) -> &OreRing<F> {
        &self.0.ring
    }

    /// The dimension r of F over K.
    pub fn degree(&self) -> usize {
        self.0.basis.len()
    }

    /// The basis of F over K.
    pub fn basis(&self) -> &[F::Element] {
        &self.0.basis
    }

    /// The images of the basis 1, b, b², … of K over the prime field.
    pub fn subfield_basis(&self) -> &[F::Element] {
        &self.0.scalars
    }

    /// The image in F of the element of K with these digits.
    ///
    /// # Errors
    /// If they name no element of K.
    pub fn embed(&self, digits: &[u64]) -> Result<F::Element, Error> {
        check_digits(self.subfield(), digits, digits.len() <= self.subfield().degree())?;
        Ok(self.field().over_prime().combine_digits(digits, &self.0.scalars))
    }

    /// The digits of the element of K whose image is x, or `None` if there is none.
    pub fn restrict(&self, x: F::Element) -> Option<Vec<u64>> {
        let packed = self.transformed(&[x], &self.0.restriction)[0];
        let (mut digits, e) = (self.field().to_digits(packed), self.subfield().degree());
        digits.split_off(e).iter().all(|&digit| digit == 0).then_some(digits)
    }

    /// The coordinates of each element, as a row of r elements in the image of K.
    pub fn coordinates(&self, xs: &[F::Element]) -> Matrix<F> {
        let (digits, e) = (self.coordinate_digits(xs), self.subfield().degree());
        Matrix::from_fn(self.field(), xs.len(), self.degree(), |i, j| {
            let digits = &digits[(i * self.degree() + j) * e..][..e];
            self.field().over_prime().combine_digits(digits, &self.0.scalars)
        })
    }

    /// The entries of [`Extension::coordinates`], row after row, each as its e digits in K.
    pub fn coordinate_digits(&self, xs: &[F::Element]) -> Vec<u64> {
        let (field, packed) = (self.field(), self.transformed(xs, &self.0.packing));
        let mut digits = vec![0; xs.len() * field.degree()];
        for (row, &x) in digits.chunks_mut(field.degree()).zip(&packed) {
            field.over_prime().digits_into(row, x);
        }
        digits
    }

    /// The elements with these coordinates: the inverse of [`Extension::coordinate_digits`].
    ///
    /// # Errors
    /// Unless they are whole rows of r·e digits below p.
    pub fn elements(&self, digits: &[u64]) -> Result<Vec<F::Element>, Error> {
        let field = self.field();
        check_digits(field.spec(), digits, digits.len().is_multiple_of(field.degree()))?;
        let element = |row| field.over_prime().combine_digits(row, &self.0.unpacking);
        Ok(digits.chunks(field.degree()).map(element).collect())
    }

    /// The trace of x to K, in F.
    pub fn trace(&self, x: F::Element) -> F::Element {
        self.field().trace(x, self.subfield().degree()).unwrap_or_default()
    }

    /// The norm of x to K, in F.
    pub fn norm(&self, x: F::Element) -> F::Element {
        self.field().norm(x, self.subfield().degree()).unwrap_or_default()
    }

    /// The dimension over K of the span of the elements, in O(length·rank) steps.
    pub fn rank(&self, xs: &[F::Element]) -> usize {
        match self.subfield().degree() {
            1 => self.field().over_prime().eliminate(&mut xs.to_vec(), xs.len(), 1),
            _ => self.ring().independent(xs).len(),
        }
    }

    /// The Moore matrix, whose row i holds the elements to the power |K|^i.
    pub fn moore(&self, xs: &[F::Element], rows: usize) -> Matrix<F> {
        let (mut matrix, mut row) = (Matrix::zero(self.field(), rows, xs.len()), xs.to_vec());
        for i in 0..rows {
            matrix.row_mut(i).copy_from_slice(&row);
            self.field().frobenius_into(&mut row, matrix.row(i), self.ring().twist() as i64);
        }
        matrix
    }

    /// The images of the elements under the map that sends a^i to `images[i]`.
    fn transformed(&self, xs: &[F::Element], images: &[F::Element]) -> Vec<F::Element> {
        let mut xs = xs.to_vec();
        self.field().over_prime().transform(&mut xs, images);
        xs
    }
}

impl<F: Field> Tables<F> {
    /// x·b^j for each x and each j < e, which span over the prime field what the x span over K.
    fn multiples(&self, xs: &[F::Element]) -> Vec<F::Element> {
        let mut multiples = self.scalars.repeat(xs.len());
        for (multiples, &x) in multiples.chunks_mut(self.scalars.len()).zip(xs) {
            self.ring.field().scale(multiples, x);
        }
        multiples
    }

    fn set_basis(&mut self, basis: &[F::Element]) -> Result<(), Error> {
        let (space, m) = (self.ring.field().over_prime(), self.ring.field().degree());
        let (degree, length) = (self.ring.order(), basis.len());
        let unpacking = self.multiples(basis);
        let mut table = [&unpacking, space.monomials()].concat();
        if length != degree || space.eliminate(&mut table, m, 1) < m {
            return Err(Error::NotBasis {
                degree,
                length,
                rank: self.ring.independent(basis).len(),
            });
        }
        (self.basis, self.packing, self.unpacking) =
            (basis.to_vec(), table.split_off(m), unpacking);
        Ok(())
    }
}

fn check_digits(spec: &FieldSpec, digits: &[u64], count_fits: bool) -> Result<(), Error> {
    let rule = match digits.iter().find(|&&digit| digit >= spec.characteristic()) {
        Some(digit) => format!("is below {}, and {digit} is not", spec.characteristic()),
        None if count_fits => return Ok(()),
        None => format!("is one of {}, but there are {}", spec.degree(), digits.len()),
    };
    Err(Error::Digits(format!("a digit of an element of {spec} {rule}")))
}

impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        (self.field(), self.subfield(), self.basis())
            == (other.field(), other.subfield(), other.basis())
    }
}

impl<F: Field> Eq for Extension<F> {}

impl<F: Field> fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} over {}", self.field(), self.subfield())
    }
}
