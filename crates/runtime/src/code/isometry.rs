//! The isometry from a completely reducible support to a weighted sum-rank metric.

use orepoly::OreRing;

use crate::erased::{Backend, Erased, dispatch, shape};
use crate::{Code, Polynomial, Result, Vector};

shape!(Isometries<F> = (OreRing<F>, scrt::metric::Isometry<F>));

/// One class's part of a word: a matrix over the field F_q0\[Z\]/(class). Its polynomials are of
/// [`PolynomialRing::commutative`](crate::PolynomialRing::commutative).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ClassMatrix {
    /// The class, a polynomial in Z. Each unit of rank weighs its degree.
    pub class: Polynomial,
    /// The entries, of lower degree than the class.
    pub rows: Vec<Vec<Polynomial>>,
}

impl ClassMatrix {
    fn all_of<F: Backend>(ring: &OreRing<F>, all: Vec<scrt::metric::ClassMatrix<F>>) -> Vec<Self> {
        let (centre, mut erased) = (&ring.commutative(), Vec::new());
        for matrix in all {
            let rows = matrix.rows.into_iter().map(|row| Polynomial::all_of(centre, row)).collect();
            erased.push(Self { class: Polynomial::of(centre, matrix.class), rows });
        }
        erased
    }

    fn all_on<F: Backend>(
        all: &[Self],
        ring: &OreRing<F>,
    ) -> Result<Vec<scrt::metric::ClassMatrix<F>>> {
        let (centre, mut typed) = (&ring.commutative(), Vec::new());
        for matrix in all {
            let mut rows = Vec::new();
            for row in &matrix.rows {
                rows.push(Polynomial::all_on(row, centre)?);
            }
            typed.push(scrt::metric::ClassMatrix::new(matrix.class.on(centre)?.clone(), rows));
        }
        Ok(typed)
    }
}

/// Turns a word into one matrix for each class, as [`scrt::metric::Isometry`] describes.
#[derive(Clone, Debug)]
pub struct Isometry(Erased<Isometries>);

impl Isometry {
    fn of<F: Backend>(support: &scrt::Support<F>) -> Result<Self> {
        Ok(Self(F::erase((support.ring().clone(), scrt::metric::Isometry::new(support)?))))
    }

    /// Chooses the bases, always the same for one support.
    ///
    /// # Errors
    /// Unless [`Code::is_completely_reducible`].
    pub fn new(code: &Code) -> Result<Self> {
        dispatch!(&code.scheme, |code| Self::of(code.residue_code("the isometry")?.support()))
    }

    /// The matrices of a word.
    ///
    /// # Errors
    /// If the word has the wrong length or field.
    pub fn to_matrices(&self, word: &Vector) -> Result<Vec<ClassMatrix>> {
        dispatch!(&self.0, |(ring, isometry)| {
            Ok(ClassMatrix::all_of(ring, isometry.to_matrices(word.on(ring.field())?)?))
        })
    }

    /// The word of these matrices.
    ///
    /// # Errors
    /// If a class, a shape or an entry is not as [`Isometry::to_matrices`] gives them.
    pub fn to_word(&self, matrices: &[ClassMatrix]) -> Result<Vector> {
        dispatch!(&self.0, |(ring, isometry)| {
            Ok(Vector::of(ring.field(), isometry.to_word(&ClassMatrix::all_on(matrices, ring)?)?))
        })
    }
}
