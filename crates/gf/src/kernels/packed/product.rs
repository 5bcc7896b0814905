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

/// A sum of blocks: the row and the column of each, and 1 if it is subtracted.
type Blocks = &'static [(usize, usize, usize)];

/// Products of blocks: the left operand of each, the right one, and where it is added.
const WHOLE: &[[Blocks; 3]] = &[[&[(0, 0, 0)]; 3]];
const STRASSEN: &[[Blocks; 3]] = &[
    [&[(0, 0, 0), (1, 1, 0)], &[(0, 0, 0), (1, 1, 0)], &[(0, 0, 0), (1, 1, 0)]],
    [&[(1, 0, 0), (1, 1, 0)], &[(0, 0, 0)], &[(1, 0, 0), (1, 1, 1)]],
    [&[(0, 0, 0)], &[(0, 1, 0), (1, 1, 1)], &[(0, 1, 0), (1, 1, 0)]],
    [&[(1, 1, 0)], &[(1, 0, 0), (0, 0, 1)], &[(0, 0, 0), (1, 0, 0)]],
    [&[(0, 0, 0), (0, 1, 0)], &[(1, 1, 0)], &[(0, 0, 1), (0, 1, 0)]],
    [&[(1, 0, 0), (0, 0, 1)], &[(0, 0, 0), (0, 1, 0)], &[(1, 1, 0)]],
    [&[(0, 1, 0), (1, 1, 1)], &[(1, 0, 0), (1, 1, 0)], &[(0, 0, 0)]],
];

/// sums ± lines, as far as both go.
#[inline(always)]
fn add_lines<const P: usize, const W: usize>(
    sums: &mut [Line<P, W>],
    lines: &[Line<P, W>],
    sign: usize,
) {
    for (sum, line) in sums.iter_mut().zip(lines) {
        sum.0 = sum.0.add(line.0.signed(sign));
    }
}

impl<const P: usize, const W: usize> Strips<P, W> {
    /// The places of the lines of a strip from a row on. There are none past the matrix.
    #[inline(always)]
    fn below(&self, strip: usize, row: usize) -> std::ops::Range<usize> {
        let end = self.lines.len().min((strip + 1) * self.rows);
        end.min(strip * self.rows + row)..end
    }

    /// self·other, in rows·inner·columns/(315·W) sums of lines for each plane. Large matrices take
    /// one level of Strassen's product, whose sums are made on the way to the tables.
    #[inline(always)]
    pub(super) fn mul(&self, other: &Self) -> Self {
        let strips = other.strip_count();
        let halves =
            self.rows.min(self.columns) >= 2 * ROWS && (strips.is_multiple_of(2) || strips > 16);
        let (parts, products) = if halves { (2, STRASSEN) } else { (1, WHOLE) };
        let [height, depth, width] =
            [self.rows, self.columns.div_ceil(64), strips].map(|n| n.div_ceil(parts));
        let (mut product, mut tables) = (Self::zero(self.rows, other.columns), Tables::EMPTY);
        let (mut factors, mut sums) = (Vec::new(), Vec::new());
        for (top, &[left, right, targets]) in
            (0..height).step_by(ROWS).flat_map(|top| products.iter().map(move |x| (top, x)))
        {
            let count = ROWS.min(height - top);
            self.block_factors(&mut factors, left, (height, depth), top..top + count);
            for strip in 0..width {
                sums.clear();
                sums.resize(count, Line(Entries::ZERO));
                for (word, factors) in factors.chunks(count).enumerate() {
                    let mut lines = [Line(Entries::ZERO); 64];
                    for &(k, j, sign) in right {
                        let places = other.below(j * width + strip, 64 * (k * depth + word));
                        add_lines(&mut lines, &other.lines[places], sign);
                    }
                    tables.fill(&lines[..64.min(other.rows - 64 * word)]);
                    tables.add_to(&mut sums, factors);
                }
                for &(i, j, sign) in targets {
                    let places = product.below(j * width + strip, i * height + top);
                    add_lines(&mut product.lines[places], &sums, sign);
                }
            }
        }
        product
    }

    /// Sets the factors, word after word, to some rows of a sum of blocks of so many rows and words.
    #[inline(always)]
    fn block_factors(
        &self,
        factors: &mut Vec<Factors<P>>,
        blocks: Blocks,
        (height, depth): (usize, usize),
        rows: std::ops::Range<usize>,
    ) {
        factors.resize(depth * rows.len(), Factors::new(Word::ZERO));
        let mut sums = vec![Word::ZERO; rows.len()];
        for (word, factors) in factors.chunks_mut(rows.len()).enumerate() {
            for &(i, k, sign) in blocks {
                let word = k * depth + word;
                let lines = &self.lines[self.below(word / W, i * height + rows.start)];
                for (sum, line) in sums.iter_mut().zip(lines) {
                    *sum = sum.add(line.0.word(word % W).signed(sign));
                }
            }
            for (factors, sum) in factors.iter_mut().zip(&mut sums) {
                *factors = Factors::new(std::mem::replace(sum, Word::ZERO));
            }
        }
    }
}
