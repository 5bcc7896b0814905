//! The words of a completely reducible class: copies of one simple module S = R/RW.
//!
//! The centre acts on S as a field E, so n copies are an r × n matrix over E, whose rank counts
//! the factors of the word.

use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::internal::Arithmetic;
use orepoly::{OrePoly, OreRing};

use super::Class;
use crate::rank::rank_weight;
use crate::{Error, Support};

pub(crate) struct Semisimple<F: Field> {
    /// W.
    pub(crate) simple: OrePoly<F>,
    pub(crate) degree: usize,
    /// The action of Z = X^r on S.
    centre: Matrix<F>,
    /// For each copy, its block and the matrix that embeds S there.
    pub(crate) summands: Vec<(usize, Matrix<F>)>,
}

/// The matrix whose row i is X^i·g mod m.
fn shifts<F: Field>(
    ring: &OreRing<F>,
    g: &OrePoly<F>,
    m: &OrePoly<F>,
    count: usize,
) -> Result<Matrix<F>, Error> {
    let rows = Arithmetic::new(ring).shifts_mod(
        ring.right_rem(g, m)?.coefficients(),
        m.coefficients(),
        count,
    );
    Ok(Matrix::from_entries(ring.field(), count, m.coefficients().len() - 1, rows)
        .expect("each row is a residue"))
}

impl<F: Field> Semisimple<F> {
    pub(super) fn new<R: Rng + ?Sized>(
        support: &Support<F>,
        class: &Class<F>,
        rng: &mut R,
    ) -> Result<Self, Error> {
        let (ring, degree, lcm) =
            (support.ring(), class.degree, support.ring().class_lcm(&class.norm));
        let mut summands = Vec::new();
        let mut simple = None;
        for &(block, _) in &class.blocks {
            // P_i = layer·rest, and y ↦ y·rest embeds R/R·layer.
            let modulus = &support.moduli()[block];
            let layer = if modulus.degree() == Some(degree) {
                modulus.clone()
            } else {
                ring.left_gcd(&lcm, modulus)
            };
            let rest = ring.left_div_rem(modulus, &layer)?.0;
            let (w, cofactor) = match &mut simple {
                Some(known) => known,
                None => {
                    let w = if layer.degree() == Some(degree) {
                        layer.clone()
                    } else {
                        ring.factor(&layer, rng)?.factors.remove(0)
                    };
                    let cofactor = ring.right_div_rem(&lcm, &w)?.0;
                    simple.insert((w, cofactor))
                }
            };
            // W annihilates cofactor·x. Keep those that add a copy to the ones found.
            let mut uncovered = layer.clone();
            while uncovered.degree() > Some(0) {
                let image = match *w == layer {
                    true => ring.one(),
                    false => ring.right_rem(
                        &ring.mul(cofactor, &ring.random(layer.coefficients().len() - 1, rng)),
                        &layer,
                    )?,
                };
                let smaller = ring.right_gcd(&uncovered, &image);
                if smaller.degree() < uncovered.degree() {
                    uncovered = smaller;
                    summands
                        .push((block, shifts(ring, &ring.mul(&image, &rest), modulus, degree)?));
                }
            }
        }
        let simple = simple.map(|(w, _)| w).unwrap_or_default();
        let centre = shifts(ring, &ring.expand_central(&ring.x()), &simple, degree)?;
        Ok(Self { simple, degree, centre, summands })
    }

    /// Adds to a word of residues an element of S in one of the copies.
    pub(crate) fn embed(
        &self,
        support: &Support<F>,
        copy: usize,
        element: impl IntoIterator<Item = F::Element>,
        word: &mut [F::Element],
    ) {
        let (field, (block, rows)) = (support.field(), &self.summands[copy]);
        for (factor, row) in element.into_iter().zip(rows.rows()) {
            match &mut word[support.block(*block)] {
                [only] => *only = field.add(*only, field.mul(factor, row[0])),
                block => field.axpy(block, factor, row),
            }
        }
    }

    /// Z^l·b for l below the degree, for each b: a basis over the fixed field of their span over E.
    pub(crate) fn over_fixed_field(&self, elements: &[F::Element]) -> Vec<F::Element> {
        let mut basis = Vec::with_capacity(elements.len() * self.degree);
        for element in elements.chunks(self.degree) {
            basis.extend_from_slice(element);
            for _ in 1..self.degree {
                basis.extend(
                    self.centre.vector_mul(&basis[basis.len() - self.degree..]).unwrap_or_default(),
                );
            }
        }
        basis
    }

    /// `count` uniform vectors of S^height that are independent over E, as `height` rows of
    /// `count` elements.
    pub(crate) fn independent<R: Rng + ?Sized>(
        &self,
        ring: &OreRing<F>,
        count: usize,
        height: usize,
        rng: &mut R,
    ) -> Vec<F::Element> {
        loop {
            let rows: Vec<_> =
                (0..height * count * self.degree).map(|_| ring.field().random(rng)).collect();
            if self.is_independent(ring, &rows, count) {
                return rows;
            }
        }
    }

    /// Whether the columns are independent, which is when the rows generate S^count.
    pub(crate) fn is_independent(
        &self,
        ring: &OreRing<F>,
        rows: &[F::Element],
        count: usize,
    ) -> bool {
        let (field, w, size) = (ring.field(), &self.simple, count * self.degree);
        if count == 1 {
            return rows.iter().any(|&x| !field.is_zero(x));
        }
        if rows.len() == count {
            return rank_weight(ring, rows) == count;
        }
        if rows.len() == size {
            let annihilators =
                rows.chunks(self.degree).flat_map(|b| ring.annihilator(&OrePoly::new(b), w));
            return ring.left_lcm_of(&annihilators.collect::<Vec<_>>()).degree() == Some(size);
        }
        let (arithmetic, depth) = (Arithmetic::new(ring), size.min(ring.order() * self.degree));
        let mut orbits = Matrix::zero(field, rows.len() / size * depth, size);
        for (index, element) in rows.chunks(self.degree).enumerate() {
            for (i, shifted) in arithmetic
                .shifts_mod(element, w.coefficients(), depth)
                .chunks(self.degree)
                .enumerate()
            {
                orbits.row_mut(index / count * depth + i)[index % count * self.degree..]
                    [..self.degree]
                    .copy_from_slice(shifted);
            }
        }
        orbits.rank() == size
    }
}
