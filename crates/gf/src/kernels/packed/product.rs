//! Products by the method of the four Russians (Arlazarov, Dinic, Kronrod and Faradžev): tabulate
//! the sums of a few rows, and add one entry of the table in place of each row.
#![allow(clippy::needless_range_loop)]

use super::Strips;
use super::entries::{Entries, Line, Word};

/// The rows whose part of a strip stays in the second-level cache.
const ROWS: usize = 2048;

/// The words in a line, and in the table of four lines.
const LINE: usize = 8;
const TABLE: usize = 16 * LINE;

/// For each four of 64 lines, their 16 sums. It fills half of the first-level cache, where more
/// rows to a table would save look-ups and make each slower. The room at its end lets any byte
/// index a table without a check.
#[repr(align(64))]
pub(super) struct Tables<const P: usize, const W: usize>([u64; 17 * TABLE + LINE]);

/// 64 factors, as the place in each table of the sum that they spell. A look-up then takes no
/// arithmetic.
#[derive(Clone, Copy)]
pub(super) struct Factors<const P: usize>([[[u8; 8]; 2]; P]);

impl<const P: usize> Factors<P> {
    #[inline(always)]
    pub(super) fn new(word: Word<P>) -> Self {
        const NIBBLES: u64 = 0x0f0f_0f0f_0f0f_0f0f;
        let places = |bits: u64| ((bits & NIBBLES) * LINE as u64).to_le_bytes();
        Self(word.0.map(|[bits]| [places(bits), places(bits >> 4)]))
    }
}

impl<const P: usize, const W: usize> Tables<P, W> {
    pub(super) const EMPTY: Self = Self([0; _]);

    #[inline(always)]
    fn get(&self, place: usize) -> Entries<P, W> {
        let mut sum = Entries::ZERO;
        sum.0.as_flattened_mut().copy_from_slice(&self.0[place..place + LINE]);
        sum
    }

    /// Tabulates up to 64 lines. No factor may have an entry for a line past them.
    #[inline(always)]
    pub(super) fn fill(&mut self, lines: &[Line<P, W>]) {
        for (table, lines) in (0..16).zip(lines.chunks(4)) {
            for bit in 0..4 {
                let Some(&Line(line)) = lines.get(bit) else { break };
                for lower in 0..1 << bit {
                    let place = table * TABLE + lower * LINE;
                    let sum = self.get(place).add(line);
                    self.0[place + (LINE << bit)..][..LINE].copy_from_slice(sum.0.as_flattened());
                }
            }
        }
    }

    /// Adds to each target the combination of the lines that its factors spell.
    #[inline(always)]
    pub(super) fn add_to(&self, targets: &mut [Line<P, W>], factors: &[Factors<P>]) {
        for (target, factors) in targets.iter_mut().zip(factors) {
            let mut sum = target.0;
            for plane in 0..P {
                for table in 0..16 {
                    let place = usize::from(factors.0[plane][table % 2][table / 2]);
                    sum = sum.add(self.get(table * TABLE + place).signed(plane));
                }
            }
            target.0 = sum;
        }
    }
}

impl<const P: usize, const W: usize> Strips<P, W> {
    /// self·other, in rows·inner·columns/(256·W) sums of lines for each plane.
    #[inline(always)]
    pub(super) fn mul(&self, other: &Self) -> Self {
        let (mut product, mut tables) = (Self::zero(self.rows, other.columns), Tables::EMPTY);
        let mut factors = Vec::new();
        for top in (0..self.rows).step_by(ROWS) {
            let rows = top..self.rows.min(top + ROWS);
            factors.clear();
            for word in 0..self.columns.div_ceil(64) {
                let lines = &self.strip(word / W)[rows.clone()];
                factors.extend(lines.iter().map(|line| Factors::new(line.0.word(word % W))));
            }
            for strip in 0..other.strip_count() {
                let targets = &mut product.strip_mut(strip)[rows.clone()];
                for (lines, factors) in
                    other.strip(strip).chunks(64).zip(factors.chunks(rows.len()))
                {
                    tables.fill(lines);
                    tables.add_to(targets, factors);
                }
            }
        }
        product
    }
}
