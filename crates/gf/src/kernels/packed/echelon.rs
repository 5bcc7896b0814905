//! Gauss–Jordan elimination, 64 columns at a time. The pivots are found on one word of each row,
//! and then cleared from the other rows by a product. It costs about half a product in all.
#![allow(clippy::needless_range_loop)]

use super::Strips;
use super::entries::{Entries, Line, Word, ones};
use super::product::{Factors, Tables};

/// What elimination finds.
#[derive(Debug, Default)]
pub struct Pivots {
    /// The column of each leading 1, ascending.
    pub columns: Vec<usize>,
    /// Whether the row operations changed the sign of the determinant.
    pub negated: bool,
}

/// The reduced basis of some words, each vector filed under the column of its leading 1.
struct Basis<const P: usize> {
    /// A bit for each column that has a vector.
    pivots: u64,
    vectors: [Word<P>; 64],
    /// Each vector as a combination of the words that were taken in.
    combinations: [Word<P>; 64],
    /// Whether those combinations have determinant −1.
    negated: bool,
}

impl<const P: usize> Basis<P> {
    const EMPTY: Self = Self {
        pivots: 0,
        vectors: [Word::ZERO; 64],
        combinations: [Word::ZERO; 64],
        negated: false,
    };

    #[inline(always)]
    fn rank(&self) -> usize {
        self.pivots.count_ones() as usize
    }

    /// Takes a word in, if it is independent of those before.
    #[inline(always)]
    fn insert(&mut self, word: Word<P>) -> bool {
        let (mut vector, mut combination) = (word, Word::ZERO);
        combination.0[0][0] = 1 << self.rank();
        for plane in 0..P {
            for column in ones(word.neg().0[plane][0] & self.pivots) {
                vector = vector.add(self.vectors[column].signed(plane));
                combination = combination.add(self.combinations[column].signed(plane));
            }
        }
        let Some(pivot) = ones(vector.support()).next() else { return false };
        if vector.0[0][0] >> pivot & 1 == 0 {
            (vector, combination, self.negated) = (vector.neg(), combination.neg(), !self.negated);
        }
        // Only the vectors that start before the pivot have an entry there.
        for column in 0..pivot.next_multiple_of(16) {
            let factors = self.vectors[column].neg();
            for plane in 0..P {
                let mask = (factors.0[plane][0] >> pivot & 1).wrapping_neg();
                self.vectors[column] = self.vectors[column].add(vector.signed(plane).masked(mask));
                self.combinations[column] =
                    self.combinations[column].add(combination.signed(plane).masked(mask));
            }
        }
        (self.vectors[pivot], self.combinations[pivot]) = (vector, combination);
        self.negated ^= (self.pivots >> pivot).count_ones() % 2 == 1;
        self.pivots |= 1 << pivot;
        true
    }
}

impl<const P: usize, const W: usize> Strips<P, W> {
    /// Finds the pivots. With `reduce`, it leaves the reduced echelon form.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, reduce: bool) -> Pivots {
        let columns = Vec::with_capacity(self.rows.min(self.columns));
        let (mut pivots, mut factors) = (Pivots { columns, negated: false }, Vec::new());
        for word in 0..self.columns.div_ceil(64) {
            let (top, mut basis) = (pivots.columns.len(), Basis::EMPTY);
            let most = (self.columns - 64 * word).min(64);
            for row in top..self.rows {
                if basis.insert(self.strip(word / W)[row].0.word(word % W)) {
                    let place = top + basis.rank() - 1;
                    pivots.negated ^= row != place;
                    self.swap_rows(row, place);
                    if basis.rank() == most {
                        break;
                    }
                }
            }
            pivots.columns.extend(ones(basis.pivots).map(|column| 64 * word + column));
            pivots.negated ^= basis.negated;
            let last = pivots.columns.len() == self.rows || 64 * word + most == self.columns;
            if basis.pivots != 0 && (reduce || !last) {
                let first = if reduce { 0 } else { top };
                let lines = self.strip(word / W)[first..].iter();
                factors.clear();
                let entries = lines.map(|line| line.0.word(word % W).neg().masked(basis.pivots));
                factors.extend(entries.map(Factors::new));
                self.clear(word / W, top, &basis, &factors);
            }
            if last {
                break;
            }
        }
        pivots
    }

    /// From a strip on, turns the rows from `top` into those of the basis, and adds them to the
    /// last rows of the matrix, one row for each of the factors.
    #[inline(always)]
    fn clear(&mut self, first_strip: usize, top: usize, basis: &Basis<P>, factors: &[Factors<P>]) {
        let (mut tables, first) = (Tables::EMPTY, self.rows - factors.len());
        let (bottom, width) = (top + basis.rank(), basis.pivots.ilog2() as usize + 1);
        let combinations = basis.combinations.map(Factors::new);
        for strip in first_strip..self.strip_count() {
            let (lines, mut reduced) = (self.strip_mut(strip), [Line(Entries::ZERO); 64]);
            tables.fill(&lines[top..bottom]);
            tables.add_to(&mut reduced, &combinations);
            if first < top || bottom < lines.len() {
                tables.fill(&reduced[..width]);
                tables.add_to(&mut lines[first..top], factors);
                tables.add_to(&mut lines[bottom..], &factors[bottom - first..]);
            }
            for (line, column) in lines[top..].iter_mut().zip(ones(basis.pivots)) {
                *line = reduced[column];
            }
        }
    }

    #[inline(always)]
    fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            self.lines.chunks_mut(self.rows).for_each(|strip| strip.swap(i, j));
        }
    }
}
