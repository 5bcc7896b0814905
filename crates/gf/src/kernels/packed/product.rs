//! Products by the method of the four Russians (Arlazarov, Dinic, Kronrod and Faradžev): tabulate
//! the sums of a few rows, and add one entry of the table in place of each row.
#![allow(clippy::needless_range_loop)]

use super::Strips;
use super::entries::{Entries, Line, Word};

/// The rows whose part of a strip stays in the second-level cache.
const ROWS: usize = 2048;

/// For each four of 64 lines, their 16 sums. It fills half of the first-level cache, where more
/// rows to a table would save look-ups and make each slower.
pub(super) struct Tables<const P: usize, const W: usize>([[Line<P, W>; 16]; 16]);

impl<const P: usize, const W: usize> Tables<P, W> {
    pub(super) const EMPTY: Self = Self([[Line(Entries::ZERO); 16]; 16]);

    /// Tabulates up to 64 lines. No factor may have an entry for a line past them.
    #[inline(always)]
    pub(super) fn fill(&mut self, lines: &[Line<P, W>]) {
        for (sums, lines) in self.0.iter_mut().zip(lines.chunks(4)) {
            for bit in 0..4 {
                let Some(&Line(line)) = lines.get(bit) else { break };
                for lower in 0..1 << bit {
                    sums[(1 << bit) + lower].0 = sums[lower].0.add(line);
                }
            }
        }
    }

    /// Adds to each target the combination of the lines that its factors spell.
    #[inline(always)]
    pub(super) fn add_to(&self, targets: &mut [Line<P, W>], factors: &[Word<P>]) {
        for (target, factors) in targets.iter_mut().zip(factors) {
            if factors.support() == 0 {
                continue;
            }
            let mut sum = target.0;
            for plane in 0..P {
                for table in 0..16 {
                    let nibble = factors.0[plane][0] >> (4 * table) & 15;
                    sum = sum.add(self.0[table][nibble as usize].0.signed(plane));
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
                factors.extend(lines.iter().map(|line| line.0.word(word % W)));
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
