//! The words of a completely reducible class: copies of one simple module S = R/RW.
//!
//! The centre acts on S as a field E, so n copies are an r × n matrix over E, whose rank counts
//! the factors of the word. A matrix of rank k is, in exactly one way, k independent elements of S
//! times a k × n matrix in reduced echelon form. Drawing both uniformly draws it uniformly.

use gf::Field;
use gf::rand::Rng;
use linalg::Matrix;
use orepoly::internal::Workspace;
use orepoly::{OrePoly, OreRing};

use super::profile::Model;
use crate::metric::{Class, rank_weight};
use crate::{Error, Interleaving, Support};

pub(crate) struct Semisimple<F: Field> {
    /// W.
    simple: OrePoly<F>,
    degree: usize,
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
    let rows = Workspace::new(ring).shifts_mod(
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
    fn is_independent(&self, ring: &OreRing<F>, rows: &[F::Element], count: usize) -> bool {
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
        let (work, depth) = (Workspace::new(ring), size.min(ring.order() * self.degree));
        let mut orbits = Matrix::zero(field, rows.len() / size * depth, size);
        for (index, element) in rows.chunks(self.degree).enumerate() {
            for (i, shifted) in
                work.shifts_mod(element, w.coefficients(), depth).chunks(self.degree).enumerate()
            {
                orbits.row_mut(index / count * depth + i)[index % count * self.degree..]
                    [..self.degree]
                    .copy_from_slice(shifted);
            }
        }
        orbits.rank() == size
    }

    /// A uniform rank × columns matrix over E in reduced echelon form, with each entry spread
    /// over `degree` rows as its coefficients in Z.
    fn echelon<R: Rng + ?Sized>(
        &self,
        ring: &OreRing<F>,
        model: &Model,
        rank: usize,
        columns: usize,
        rng: &mut R,
    ) -> Vec<F::Element> {
        let field = ring.field();
        // On the simple module of X every scalar commutes with the ring.
        let of_x = self.simple.coefficients() == [field.zero(), field.one()];
        let order =
            model.order(if of_x { field.degree() } else { self.degree * ring.fixed_degree() });
        let mut pivots = vec![0; rank];
        let mut left = rank;
        for column in (0..columns).rev() {
            // Of the forms on the columns up to this one, so many have their last pivot here.
            if left > column
                || left > 0
                    && (order.pow(left).minus_one() / order.pow(column + 1).minus_one())
                        .happens(rng)
            {
                left -= 1;
                pivots[left] = column;
            }
        }
        let mut entries = vec![field.zero(); rank * self.degree * columns];
        for (index, row) in entries.chunks_mut(columns).enumerate() {
            let later = &pivots[index / self.degree..];
            let free = &mut row[later[0] + 1..];
            if of_x {
                free.fill_with(|| field.random(rng))
            } else {
                ring.fill_random_fixed(free, rng)
            }
            later.iter().for_each(|&pivot| row[pivot] = field.zero());
            if index % self.degree == 0 {
                row[later[0]] = field.one();
            }
        }
        entries
    }

    /// The product of a row of elements of S and a matrix from [`Self::echelon`], as `degree`
    /// rows: row c holds the coefficient of X^c of each element.
    fn combine(
        &self,
        field: &F,
        elements: &[F::Element],
        matrix: &[F::Element],
    ) -> Vec<F::Element> {
        let (basis, columns) = (self.over_fixed_field(elements), matrix.len() / elements.len());
        let mut planes = vec![field.zero(); self.degree * columns];
        for (c, plane) in planes.chunks_mut(columns).enumerate() {
            field.add_rows(
                plane,
                basis[c..].iter().step_by(self.degree).copied().zip(matrix.chunks(columns)),
            );
        }
        planes
    }

    /// Adds planes from [`Self::combine`] to as many words as they span.
    fn add_planes(&self, support: &Support<F>, planes: &[F::Element], words: &mut [F::Element]) {
        let (copies, columns) = (self.summands.len(), planes.len() / self.degree);
        for column in 0..columns {
            let element = planes[column..].iter().step_by(columns).copied();
            self.embed(
                support,
                column % copies,
                element,
                &mut words[column / copies * support.length()..],
            );
        }
    }

    /// Adds to words of residues a uniform error of this class with so many factors.
    pub(super) fn add_error<R: Rng + ?Sized>(
        &self,
        support: &Support<F>,
        model: &Model,
        rank: usize,
        words: &mut [F::Element],
        rng: &mut R,
    ) {
        let (ring, field, copies) = (support.ring(), support.field(), self.summands.len());
        let each_word = words.chunks_mut(support.length());
        match model.interleaving {
            Interleaving::None if copies * self.degree == 1 => {
                self.embed(support, 0, [field.random_nonzero(rng)], words)
            }
            Interleaving::Vertical(height) => {
                let locations = self.echelon(ring, model, rank, copies, rng);
                let values = match model.full {
                    true => {
                        (0..height).flat_map(|_| self.independent(ring, rank, 1, rng)).collect()
                    }
                    false => self.independent(ring, rank, height, rng),
                };
                for (word, values) in each_word.zip(values.chunks(rank * self.degree)) {
                    self.add_planes(support, &self.combine(field, values, &locations), word);
                }
            }
            _ if model.full => {
                let span = self.independent(ring, rank, 1, rng);
                for word in each_word {
                    let (values, locations) = (
                        self.other_basis(ring, &span, rng),
                        self.echelon(ring, model, rank, copies, rng),
                    );
                    self.add_planes(support, &self.combine(field, &values, &locations), word);
                }
            }
            _ => {
                let values = self.independent(ring, rank, 1, rng);
                let locations = self.echelon(ring, model, rank, each_word.len() * copies, rng);
                self.add_planes(support, &self.combine(field, &values, &locations), words);
            }
        }
    }

    /// A uniform basis over E of the span of independent elements.
    fn other_basis<R: Rng + ?Sized>(
        &self,
        ring: &OreRing<F>,
        span: &[F::Element],
        rng: &mut R,
    ) -> Vec<F::Element> {
        let rank = span.len() / self.degree;
        if self.simple == ring.x() {
            return self.independent(ring, rank, 1, rng);
        }
        let mut change = vec![ring.field().zero(); span.len() * rank];
        loop {
            ring.fill_random_fixed(&mut change, rng);
            let planes = self.combine(ring.field(), span, &change);
            let basis: Vec<_> =
                (0..span.len()).map(|i| planes[i % self.degree * rank + i / self.degree]).collect();
            if self.is_independent(ring, &basis, rank) {
                return basis;
            }
        }
    }
}
