//! Elimination, 64 columns at a time. The pivots are found on one word of each row, and then cleared
//! from the rows below by a product. That costs a third of a product in all. The way back up works
//! only on the strips that have a column without a pivot.
#![allow(clippy::needless_range_loop)]

use std::ops::Range;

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
        let mut masks = Vec::new();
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
                self.factors(&mut factors, top + basis.rank()..self.rows, word, basis.pivots);
                self.clear_below(word / W, top, &basis, &factors);
            }
            masks.push(basis.pivots);
            if last {
                break;
            }
        }
        if reduce {
            self.clear_above(&masks, &mut factors);
        }
        pivots
    }

    /// Sets the factors that clear the pivots of a word from some rows.
    #[inline(always)]
    fn factors(&self, out: &mut Vec<Factors<P>>, rows: Range<usize>, word: usize, pivots: u64) {
        out.resize(rows.len(), Factors::new(Word::ZERO));
        for (out, line) in out.iter_mut().zip(&self.strip(word / W)[rows]) {
            *out = Factors::new(line.0.word(word % W).neg().masked(pivots));
        }
    }

    /// From a strip on, turns the rows from `top` into those of the basis, and adds them to the
    /// rows after those, one for each of the factors.
    #[inline(always)]
    fn clear_below(&mut self, strip: usize, top: usize, basis: &Basis<P>, factors: &[Factors<P>]) {
        let (mut tables, combinations) = (Tables::EMPTY, basis.combinations.map(Factors::new));
        let (bottom, width) = (top + basis.rank(), basis.pivots.ilog2() as usize + 1);
        for strip in strip..self.strip_count() {
            let (lines, mut reduced) = (self.strip_mut(strip), [Line(Entries::ZERO); 64]);
            tables.fill(&lines[top..bottom]);
            tables.add_to(&mut reduced, &combinations);
            if !factors.is_empty() {
                tables.fill(&reduced[..width]);
                tables.add_to(&mut lines[bottom..], factors);
            }
            for (line, column) in lines[top..].iter_mut().zip(ones(basis.pivots)) {
                *line = reduced[column];
            }
        }
    }

    /// Clears the pivots, which each word has a mask of, from the rows above them.
    #[inline(always)]
    fn clear_above(&mut self, masks: &[u64], factors: &mut Vec<Factors<P>>) {
        let is_full = |strip: usize| masks.get(strip * W..(strip + 1) * W) == Some(&[u64::MAX; W]);
        let mut top: usize = masks.iter().map(|mask| mask.count_ones() as usize).sum();
        let (mut tables, mut filed) = (Tables::EMPTY, [Line(Entries::ZERO); 64]);
        for (word, &mask) in masks.iter().enumerate().rev().filter(|(_, mask)| **mask != 0) {
            top -= mask.count_ones() as usize;
            if top == 0 {
                break;
            }
            self.factors(factors, 0..top, word, mask);
            for strip in (word / W..self.strip_count()).filter(|&strip| !is_full(strip)) {
                let (above, rest) = self.strip_mut(strip).split_at_mut(top);
                ones(mask).zip(rest).for_each(|(column, line)| filed[column] = *line);
                tables.fill(&filed[..=mask.ilog2() as usize]);
                tables.add_to(above, factors);
            }
            if is_full(word / W) {
                let above = &mut self.strip_mut(word / W)[..top];
                above.iter_mut().for_each(|line| line.0.set_word(word % W, Word::ZERO));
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
