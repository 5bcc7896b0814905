//! Products by the method of the four Russians (Arlazarov, Dinic, Kronrod and Faradžev): tabulate
//! the sums of a few rows, and add one entry of the table in place of each row.
#![allow(clippy::needless_range_loop)]

use super::Strips;
use super::entries::{Entries, Line, Word};

/// The rows whose part of a strip stays in the second-level cache.
const ROWS: usize = 2048;

/// The lines that one table sums, and the tables of 64 lines.
const BITS: usize = 5;
const TABLES: usize = 64usize.div_ceil(BITS);

/// The words in a line, and in a table.
const LINE: usize = 8;
const TABLE: usize = LINE << BITS;

/// For each five of 64 lines, their 32 sums. It fills most of the first-level cache. The room at its
/// end lets any byte index a table without a check.
#[repr(align(64))]
pub(super) struct Tables<const P: usize, const W: usize>([u64; TABLES * TABLE + LINE]);

/// 64 factors, as the place in each table of the sum that they spell. A look-up then takes no
/// arithmetic.
#[derive(Clone, Copy)]
pub(super) struct Factors<const P: usize>([[[u8; 8]; 2]; P]);

impl<const P: usize> Factors<P> {
    #[inline(always)]
    pub(super) fn new(word: Word<P>) -> Self {
        // Moves each five of the lowest 40 bits to a byte.
        let places = |x: u64| {
            let x = x & 0xf_ffff | x << 12 & 0x000f_ffff_0000_0000;
            let x = x & 0x03ff_0000_03ff | x << 6 & 0x03ff_0000_03ff_0000;
            let x = x & 0x001f_001f_001f_001f | x << 3 & 0x1f00_1f00_1f00_1f00;
            (x * LINE as u64).to_le_bytes()
        };
        Self(word.0.map(|[bits]| [places(bits), places(bits >> (8 * BITS))]))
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
        for (table, lines) in (0..TABLES).zip(lines.chunks(BITS)) {
            for bit in 0..BITS {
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
                for table in 0..TABLES {
                    let place = usize::from(factors.0[plane][table / 8][table % 8]);
                    sum = sum.add(self.get(table * TABLE + place).signed(plane));
                }
            }
            target.0 = sum;
        }
    }
}

impl<const P: usize, const W: usize> Strips<P, W> {
    /// self·other, in rows·inner·columns/(315·W) sums of lines for each plane.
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
