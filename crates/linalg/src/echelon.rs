//! Gauss–Jordan elimination, one row at a time or by halves.

use gf::Field;
use gf::internal::{PackedMatrix, Pivots};

use crate::product::add_product;
use crate::{Algorithm, Matrix};

/// A matrix in reduced row echelon form, with its pivots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Echelon<F: Field> {
    matrix: Matrix<F>,
    pivots: Vec<usize>,
}

impl<F: Field> Echelon<F> {
    /// The reduced form, with its zero rows at the bottom.
    pub fn matrix(&self) -> &Matrix<F> {
        &self.matrix
    }

    /// The reduced form, by value.
    pub fn into_matrix(self) -> Matrix<F> {
        self.matrix
    }

    /// The column of the leading 1 of each row that has one, ascending.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The number of pivots.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}

impl<F: Field> Matrix<F> {
    /// The reduced row echelon form, in O(rows·columns·rank).
    pub fn echelon(&self) -> Echelon<F> {
        self.echelon_with(Algorithm::default())
    }

    /// [`Matrix::echelon`] by a named algorithm.
    pub fn echelon_with(&self, algorithm: Algorithm) -> Echelon<F> {
        let Some(mut packed) = self.packed(algorithm) else {
            return self.clone().into_echelon(algorithm);
        };
        let pivots = packed.reduce().columns;
        Echelon { matrix: self.unpacked(&packed, self.columns), pivots }
    }

    /// The dimension of the row space.
    pub fn rank(&self) -> usize {
        self.packed(Algorithm::Auto).map_or_else(|| self.echelon().rank(), PackedMatrix::rank)
    }

    pub(crate) fn into_echelon(mut self, algorithm: Algorithm) -> Echelon<F> {
        let pivots = self.reduce(algorithm).0;
        Echelon { matrix: self, pivots }
    }

    /// Reduces in place. Returns the pivots, and the factor by which the determinant shrank.
    pub(crate) fn reduce(&mut self, algorithm: Algorithm) -> (Vec<usize>, F::Element) {
        let field = self.field.clone();
        if let Some(mut packed) = self.packed(algorithm) {
            let Pivots { columns, negated } = packed.reduce();
            *self = self.unpacked(&packed, self.columns);
            return (columns, if negated { field.neg(field.one()) } else { field.one() });
        }
        let mut pivots = vec![None; self.rows];
        let mut state = Elimination {
            field: &field,
            algorithm,
            width: self.columns,
            scale: field.one(),
            factors: Vec::new(),
        };
        match algorithm {
            _ if self.entries.is_empty() => {}
            Algorithm::Classical => state.by_rows(&mut self.entries, &mut pivots),
            _ => state.by_halves(&mut self.entries, &mut pivots, 0),
        }
        // Rows were reduced where they stood; now they go in the order of their pivots.
        let mut order: Vec<usize> = pivots.iter().flatten().copied().collect();
        order.sort_unstable();
        for row in 0..self.rows {
            while let Some(place) = pivots[row].and_then(|pivot| order.binary_search(&pivot).ok())
                && place != row
            {
                self.swap_rows(row, place);
                pivots.swap(row, place);
                state.scale = field.neg(state.scale);
            }
        }
        (order, state.scale)
    }
}

struct Elimination<'a, F: Field> {
    field: &'a F,
    algorithm: Algorithm,
    width: usize,
    /// The product of the leading entries that were divided out.
    scale: F::Element,
    factors: Vec<F::Element>,
}

impl<F: Field> Elimination<'_, F> {
    /// Makes the leading entry 1, and returns its column.
    fn normalize(&mut self, row: &mut [F::Element], start: usize) -> Option<usize> {
        let pivot = start + row[start..].iter().position(|&x| !self.field.is_zero(x))?;
        self.scale = self.field.mul(self.scale, row[pivot]);
        let inverse = self.field.inv(row[pivot])?;
        self.field.scale(&mut row[pivot + 1..], inverse);
        row[pivot] = self.field.one();
        Some(pivot)
    }

    fn by_rows(&mut self, rows: &mut [F::Element], pivots: &mut [Option<usize>]) {
        for (index, slot) in pivots.iter_mut().enumerate() {
            let (above, rest) = rows.split_at_mut(index * self.width);
            let (row, below) = rest.split_at_mut(self.width);
            *slot = self.normalize(row, 0);
            let Some(pivot) = *slot else { continue };
            for other in above.chunks_mut(self.width).chain(below.chunks_mut(self.width)) {
                let factor = self.field.neg(other[pivot]);
                self.field.axpy(&mut other[pivot..], factor, &row[pivot..]);
            }
        }
    }

    /// Reduces the top half, clears its pivots from the bottom half, reduces that, and clears
    /// its pivots from the top. All the work is in products. The rows are zero before `start`.
    fn by_halves(&mut self, rows: &mut [F::Element], pivots: &mut [Option<usize>], start: usize) {
        if start == self.width {
            return;
        }
        if let [pivot] = pivots {
            *pivot = self.normalize(rows, start);
            return;
        }
        let half = pivots.len() / 2;
        let (top, bottom) = rows.split_at_mut(half * self.width);
        let (top_pivots, bottom_pivots) = pivots.split_at_mut(half);
        self.by_halves(top, top_pivots, start);
        let start = self.clear(bottom, top, top_pivots, start);
        self.by_halves(bottom, bottom_pivots, start);
        self.clear(top, bottom, bottom_pivots, start);
    }

    /// Clears the pivots of the `reduced` rows from the `targets`, and returns the first column
    /// from `start` on that is not one of those pivots. No product is spent before that column.
    fn clear(
        &mut self,
        targets: &mut [F::Element],
        reduced: &[F::Element],
        pivots: &[Option<usize>],
        start: usize,
    ) -> usize {
        let (field, width) = (self.field, self.width);
        let mut columns: Vec<usize> = pivots.iter().flatten().copied().collect();
        self.factors.clear();
        for row in targets.chunks(width) {
            self.factors.extend(columns.iter().map(|&column| field.neg(row[column])));
        }
        columns.sort_unstable();
        let free = start + columns.iter().zip(start..).take_while(|(a, b)| *a == b).count();
        targets.chunks_mut(width).for_each(|row| row[start..free].fill(field.zero()));
        let sources = reduced.chunks(width).zip(pivots).filter(|(_, pivot)| pivot.is_some());
        let sources: Vec<_> = sources.map(|(row, _)| &row[free..]).collect();
        add_product(field, targets, (free, width), &self.factors, &sources, self.algorithm);
        free
    }
}
