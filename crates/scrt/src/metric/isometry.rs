//! The isometry between a completely reducible support and a weighted sum-rank space.

use gf::Field;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::rand::{Rng, SeedableRng};
use linalg::Matrix;
use orepoly::{OrePoly, OreRing};

use crate::error::check_count;
use crate::support::{Component, Semisimple};
use crate::{Error, Support};

/// One class's part of a word: a matrix over the field F_q0\[Z\]/(class), row after row. For the
/// class of X it is 1 × 1, over F_q.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ClassMatrix<F: Field> {
    /// The class, a polynomial in Z. Each unit of rank weighs its degree.
    pub class: OrePoly<F>,
    /// The entries: polynomials in Z over the fixed field, of lower degree than the class.
    pub rows: Vec<Vec<OrePoly<F>>>,
}

impl<F: Field> ClassMatrix<F> {
    /// The matrix of a class with these rows, which [`Isometry::to_word`] checks.
    pub fn new(class: OrePoly<F>, rows: Vec<Vec<OrePoly<F>>>) -> Self {
        Self { class, rows }
    }
}

/// An additive bijection from words to one matrix for each class, under which the weight is
/// Σ deg(class)·rank(matrix).
///
/// ```
/// use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
/// use scrt::{OreRing, Support, gf::Binary8, metric::Isometry};
///
/// let ring = OreRing::new(Binary8::conway(3)?, 1);
/// let support = Support::random(&ring, &[2, 2], &mut SmallRng::seed_from_u64(1))?;
/// let (isometry, word) = (Isometry::new(&support)?, support.residues(&ring.x())?);
/// let matrices = isometry.to_matrices(&word)?;
/// assert_eq!((matrices[0].rows.len(), matrices[0].rows[0].len()), (3, 2));
/// assert_eq!(isometry.to_word(&matrices)?, word);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Isometry<F: Field> {
    support: Support<F>,
    /// For each block, the inverse of the embeddings of its simple summands, stacked by class.
    splittings: Vec<Matrix<F>>,
    /// For each class, a basis Z^l·b_k of its simple module over the fixed field, and the matrix
    /// that takes the conjugates of an element to its coordinates.
    bases: Vec<[Matrix<F>; 2]>,
}

/// x, θ(x), …, θ^(count−1)(x), one after another.
fn conjugates<F: Field>(ring: &OreRing<F>, x: &[F::Element], count: usize) -> Vec<F::Element> {
    (0..count as i64).flat_map(|power| x.iter().map(move |&c| ring.theta(c, power))).collect()
}

fn inverse<F: Field>(field: &F, rows: impl Iterator<Item = impl AsRef<[F::Element]>>) -> Matrix<F> {
    let inverse = Matrix::from_rows(field, rows).and_then(|matrix| matrix.inv());
    inverse.ok().flatten().expect("the rows are a basis")
}

impl<F: Field> Isometry<F> {
    /// Chooses the bases, always the same for one support. Costs O((r·d)³) for a class of degree d.
    ///
    /// # Errors
    /// If the support is not completely reducible, and as [`Support::weights`].
    pub fn new(support: &Support<F>) -> Result<Self, Error> {
        support.require_completely_reducible("the isometry")?;
        let (ring, field, rng) = (
            support.ring(),
            support.field(),
            &mut Xoshiro256PlusPlus::seed_from_u64(0) as &mut dyn Rng,
        );
        let mut isometry =
            Self { support: support.clone(), splittings: Vec::new(), bases: Vec::new() };
        let mut embeddings = vec![Vec::new(); support.moduli().len()];
        for (class, part) in support.classes()?.iter().zip(Self::parts(support)?) {
            part.summands.iter().for_each(|(block, rows)| embeddings[*block].extend(rows.rows()));
            let vectors = part.over_fixed_field(&part.independent(ring, class.rows, 1, rng));
            let basis = Matrix::from_rows(field, vectors.chunks(class.degree))
                .expect("chunks have one length");
            let coordinates =
                inverse(field, basis.rows().map(|vector| conjugates(ring, vector, class.rows)));
            isometry.bases.push([basis, coordinates]);
        }
        isometry.splittings =
            embeddings.into_iter().map(|rows| inverse(field, rows.into_iter())).collect();
        Ok(isometry)
    }

    fn parts(support: &Support<F>) -> Result<impl Iterator<Item = &Semisimple<F>>, Error> {
        Ok(support.components()?.iter().filter_map(|component| match component {
            Component::Semisimple(part) => Some(part),
            Component::Layered(_) => None,
        }))
    }

    /// The matrices of a word. That of a class with n factors has r rows and n columns.
    ///
    /// # Errors
    /// If the word has the wrong length, or is over another field.
    pub fn to_matrices(&self, word: &[F::Element]) -> Result<Vec<ClassMatrix<F>>, Error> {
        let (support, mut residues) = (&self.support, word.to_vec());
        support.check_words(word, 1)?;
        support.to_residues(&mut residues);
        let split = |(block, matrix): (_, &Matrix<F>)| {
            matrix.vector_mul(&residues[block]).unwrap_or_default().into_iter()
        };
        let mut blocks: Vec<_> = support.blocks().zip(&self.splittings).map(split).collect();

        let mut matrices = Vec::new();
        for ((class, part), [_, coordinates]) in
            support.classes()?.iter().zip(Self::parts(support)?).zip(&self.bases)
        {
            let mut rows = vec![Vec::new(); class.rows];
            for (block, _) in &part.summands {
                let element: Vec<_> = blocks[*block].by_ref().take(class.degree).collect();
                let column =
                    coordinates.vector_mul(&conjugates(support.ring(), &element, class.rows));
                let column = column.unwrap_or_default();
                rows.iter_mut()
                    .zip(column.chunks(class.degree))
                    .for_each(|(row, entry)| row.push(OrePoly::new(entry)));
            }
            matrices.push(ClassMatrix { class: class.norm.clone(), rows });
        }
        Ok(matrices)
    }

    /// The word of these matrices: the inverse of [`Isometry::to_matrices`].
    ///
    /// # Errors
    /// If a class, a shape or an entry is not as that gives them.
    pub fn to_word(&self, matrices: &[ClassMatrix<F>]) -> Result<Vec<F::Element>, Error> {
        let (support, ring) = (&self.support, self.support.ring());
        check_count("matrices, one for each class", self.bases.len(), matrices.len())?;
        let mut word = vec![support.field().zero(); support.length()];
        let parts = support.classes()?.iter().zip(Self::parts(support)?).zip(&self.bases);
        for (index, (((class, part), [basis, _]), matrix)) in parts.zip(matrices).enumerate() {
            let fits = |entry: &OrePoly<F>| {
                let fixed = class.rows == 1 || ring.is_central(&ring.expand_central(entry));
                ring.check(entry).is_ok() && entry.degree() < Some(class.degree) && fixed
            };
            let row_fits = |row: &Vec<_>| row.len() == part.summands.len() && row.iter().all(fits);
            if matrix.class != class.norm
                || matrix.rows.len() != class.rows
                || !matrix.rows.iter().all(row_fits)
            {
                let rule = format!(
                    "must be {} × {}, over its class's field",
                    class.rows,
                    part.summands.len()
                );
                return Err(Error::Entry {
                    list: "matrix",
                    index,
                    value: ring.format(&matrix.class),
                    rule,
                });
            }
            for column in 0..part.summands.len() {
                let entries = matrix.rows.iter().map(|row| &row[column]);
                let coordinates: Vec<_> = entries
                    .flat_map(|entry| (0..class.degree).map(|l| entry.coefficient(l)))
                    .collect();
                part.embed(
                    support,
                    column,
                    basis.vector_mul(&coordinates).unwrap_or_default(),
                    &mut word,
                );
            }
        }
        support.to_symbols(&mut word);
        Ok(word)
    }
}
