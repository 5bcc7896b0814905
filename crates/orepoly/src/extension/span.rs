//! Subspaces of a field, over a subfield.

use std::hash::{Hash, Hasher};

use gf::Field;

use super::Extension;
use crate::Error;

/// A subspace of F over the subfield K of an [`Extension`]: the support of an error in the rank
/// metric. Equal subspaces compare equal, whatever the bases of their extensions.
///
/// It is held as its echelon form over the prime field. In a binary field, an operation on
/// subspaces of 2^d elements is O(d²) operations on words.
///
/// ```
/// use orepoly::Extension;
/// use orepoly::gf::rand::{SeedableRng, rngs::SmallRng};
/// use orepoly::gf::{Binary64, Field};
///
/// // The step that decodes a low-rank parity-check code: E is where E·⟨1, a⟩ meets its quotient.
/// let field = Binary64::conway(61)?;
/// let (extension, a) = (Extension::new(&field, 1)?, field.generator());
/// let support = extension.random_subspace(5, &mut SmallRng::seed_from_u64(1))?;
/// let syndromes = support.product(&extension.span(&[field.one(), a]))?;
/// assert_eq!(syndromes.intersection(&syndromes.divided(a).expect("a is a unit"))?, support);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    extension: Extension<F>,
    /// A basis over the prime field, in reduced echelon form.
    pub(super) echelon: Vec<F::Element>,
}

impl<F: Field> Extension<F> {
    /// The span of the elements over K.
    pub fn span(&self, xs: &[F::Element]) -> Span<F> {
        match self.subfield().degree() {
            1 => Span::over_prime(self, xs.to_vec()),
            _ => Span::over_prime(self, self.0.multiples(&self.ring().independent(xs))),
        }
    }
}

impl<F: Field> Span<F> {
    /// The span over the prime field, which must be closed under K.
    fn over_prime(extension: &Extension<F>, mut rows: Vec<F::Element>) -> Self {
        let height = rows.len();
        let rank = extension.field().over_prime().eliminate(&mut rows, height, 1);
        rows.truncate(rank);
        Self { extension: extension.clone(), echelon: rows }
    }

    /// The kernel of a K-linear map, from a table of its values followed by their arguments.
    pub(super) fn kernel(extension: &Extension<F>, mut table: Vec<F::Element>) -> Self {
        let height = table.len() / 2;
        let rank = extension.field().over_prime().eliminate(&mut table, height, 1);
        Self::over_prime(extension, table.split_off(height + rank))
    }

    /// The extension that made it.
    pub fn extension(&self) -> &Extension<F> {
        &self.extension
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        self.echelon.len() / self.extension.subfield().degree()
    }

    /// The elements whose coordinates, in the extension's basis, are in reduced echelon form.
    pub fn basis(&self) -> Vec<F::Element> {
        // Over the prime field a pivot of K is e pivots, and the first of them has the entry 1.
        let (extension, tables) = (&self.extension, &self.extension.0);
        let packed =
            Self::over_prime(extension, extension.transformed(&self.echelon, &tables.packing));
        let rows: Vec<_> = packed.echelon.iter().copied().step_by(tables.scalars.len()).collect();
        extension.transformed(&rows, &tables.unpacking)
    }

    /// A basis over the prime field, with its digits in reduced echelon form.
    pub fn prime_basis(&self) -> &[F::Element] {
        &self.echelon
    }

    /// Replaces each x by its canonical residue modulo the subspace. That is linear over the prime
    /// field, and zero exactly on the subspace.
    pub fn reduce(&self, xs: &mut [F::Element]) {
        self.extension.field().over_prime().reduce(xs, &self.echelon);
    }

    /// Whether x lies in the subspace.
    pub fn contains(&self, x: F::Element) -> bool {
        let mut residue = [x];
        self.reduce(&mut residue);
        self.extension.field().is_zero(residue[0])
    }

    fn is_alike(&self, other: &Self) -> bool {
        self.extension.ring() == other.extension.ring()
    }

    fn check_alike(&self, other: &Self) -> Result<(), Error> {
        if self.is_alike(other) {
            return Ok(());
        }
        Err(Error::Extensions(format!("{:?}", self.extension), format!("{:?}", other.extension)))
    }

    /// Whether every element of this subspace lies in the other.
    ///
    /// # Errors
    /// If the fields or the subfields differ. So do the other operations on two subspaces.
    pub fn is_subspace_of(&self, other: &Self) -> Result<bool, Error> {
        self.check_alike(other)?;
        Ok(self.echelon.iter().all(|&x| other.contains(x)))
    }

    /// The least subspace that holds both.
    ///
    /// # Errors
    /// As [`Span::is_subspace_of`].
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        Ok(Self::over_prime(&self.extension, [&self.echelon[..], &other.echelon].concat()))
    }

    /// The elements that lie in both: those of this subspace that vanish modulo the other.
    ///
    /// # Errors
    /// As [`Span::is_subspace_of`].
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        let mut table = self.echelon.repeat(2);
        other.reduce(&mut table[..self.echelon.len()]);
        Ok(Self::kernel(&self.extension, table))
    }

    /// The span of the products of an element of each.
    ///
    /// # Errors
    /// As [`Span::is_subspace_of`].
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        let (field, mut product) = (self.extension.field(), self.extension.span(&[]));
        for factor in other.basis() {
            let mut rows = [&self.echelon[..], &product.echelon].concat();
            field.scale(&mut rows[..self.echelon.len()], factor);
            product = Self::over_prime(&self.extension, rows);
            if product.echelon.len() == field.degree() {
                break;
            }
        }
        Ok(product)
    }

    /// The subspace times an element.
    #[must_use]
    pub fn scaled(&self, factor: F::Element) -> Self {
        let mut rows = self.echelon.clone();
        self.extension.field().scale(&mut rows, factor);
        Self::over_prime(&self.extension, rows)
    }

    /// The subspace divided by an element, or `None` if that is zero.
    pub fn divided(&self, divisor: F::Element) -> Option<Self> {
        Some(self.scaled(self.extension.field().inv(divisor)?))
    }

    /// The image under x ↦ x^(p^power). The power may be negative.
    #[must_use]
    pub fn frobenius(&self, power: i64) -> Self {
        let mut rows = self.echelon.clone();
        self.extension.field().frobenius_slice(&mut rows, power);
        Self::over_prime(&self.extension, rows)
    }
}

impl<F: Field> PartialEq for Span<F> {
    fn eq(&self, other: &Self) -> bool {
        self.is_alike(other) && self.echelon == other.echelon
    }
}

impl<F: Field> Eq for Span<F> {}

impl<F: Field> Hash for Span<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.echelon.hash(state);
    }
}
