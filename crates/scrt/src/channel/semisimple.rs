//! Uniform errors in a completely reducible class.
//!
//! A matrix of rank k over E is, in exactly one way, k independent elements of S times a k × n
//! matrix in reduced echelon form. Drawing both uniformly draws it uniformly.

use gf::Field;
use gf::rand::Rng;
use orepoly::OreRing;

use super::profile::Model;
use crate::support::Semisimple;
use crate::{Interleaving, Support};

impl<F: Field> Semisimple<F> {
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
