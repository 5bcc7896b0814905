//! A fixed matrix over GF(3^m), with each row in m planes of digits at two bits a digit.
//!
//! x·matrix is Σ_j a^j·(Σ_i x_ij·row_i) over the digits x_ij. The inner sums only add and subtract
//! rows, and a power of a moves the planes up.
#![allow(clippy::needless_range_loop)]

use super::entries::{Entries, Line, Word, ones};
use crate::kernels::Kernels;

/// The most words in the planes of one row.
const MOST_WORDS: usize = 256;

/// The lines of a sum that stay in registers, and their words.
const LINES: usize = 5;
const TILE: usize = 4 * LINES;

/// The elements whose digits cross at once, and room for those.
const RUN: usize = 8;
type Run = [u64; RUN * MOST_WORDS];

/// Writes the digits of a run of elements, from the one at an index on.
type Writer<'a> = &'a dyn Fn(usize, &mut [u64]);

#[derive(Clone, Debug)]
pub(crate) struct TritMatrix {
    kernels: Kernels,
    rows: usize,
    columns: usize,
    /// The modulus, without its leading 1.
    tail: Vec<u64>,
    /// Tile after tile, and within each, row after row.
    tiles: Vec<[Line<2, 4>; LINES]>,
}

/// Sets the planes, one after another, of so many elements of a degree, from the first on.
fn pack(planes: &mut [Word<2>], degree: usize, first: usize, count: usize, write: Writer<'_>) {
    let (words, digits): (_, &mut Run) = (count.div_ceil(64), &mut [0; _]);
    for at in (0..count).step_by(RUN) {
        write(first + at, &mut digits[..degree * RUN.min(count - at)]);
        for j in 0..degree {
            // Digit i goes to the lowest two bits of byte i, and one product gathers each bit.
            let bytes = (0..RUN).fold(0, |bytes, i| bytes | digits[i * degree + j] << (8 * i));
            let bytes = bytes & u64::MAX >> (8 * (at + RUN).saturating_sub(count));
            for plane in 0..2 {
                let bits =
                    (bytes >> plane & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080);
                planes[j * words + at / 64].0[plane][0] |= bits >> 56 << (at % 64);
            }
        }
    }
}

impl TritMatrix {
    /// The matrix whose entries, row after row, `write` gives. `None` if it is too small to gain, or
    /// too large for the stack.
    pub(crate) fn new(
        kernels: Kernels,
        modulus: &[u64],
        (rows, columns): (usize, usize),
        write: Writer<'_>,
    ) -> Option<Self> {
        let degree = modulus.len() - 1;
        if rows < 8 || columns < 48 || degree * rows.max(columns).div_ceil(64) > MOST_WORDS {
            return None;
        }
        let count = (degree * columns.div_ceil(64)).div_ceil(TILE);
        let mut tiles = vec![[Line(Entries::ZERO); LINES]; count * rows];
        for row in 0..rows {
            let mut planes = vec![Word::ZERO; count * TILE];
            pack(&mut planes, degree, row * columns, columns, write);
            for (at, word) in planes.into_iter().enumerate() {
                tiles[at / TILE * rows + row][at % TILE / 4].0.set_word(at % 4, word);
            }
        }
        Some(Self { kernels, rows, columns, tail: modulus[..degree].to_vec(), tiles })
    }

    /// Hands over the digits of x·matrix in runs, each with the index of its first element.
    pub(crate) fn product(&self, x: Writer<'_>, read: &mut dyn FnMut(usize, &[u64])) {
        let (degree, words) = (self.tail.len(), self.columns.div_ceil(64));
        let (mut factors, mut total) =
            ([Word::ZERO; MOST_WORDS], [Word::ZERO; 2 * MOST_WORDS + TILE]);
        pack(&mut factors, degree, 0, self.rows, x);
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for (index, tiles) in self.tiles.chunks(self.rows).enumerate() {
                    for (j, factors) in (0..degree).zip(factors.chunks(self.rows.div_ceil(64))) {
                        add_rows(&mut total[j * words + index * TILE..][..TILE], factors, tiles);
                    }
                }
            },
        );
        for (top, word) in
            (degree..2 * degree - 1).rev().flat_map(|j| (0..words).map(move |i| (j, i)))
        {
            let high = total[top * words + word];
            let multiples = [Word::ZERO, high.neg(), high];
            for (j, &digit) in (top - degree..).zip(&self.tail) {
                total[j * words + word] = total[j * words + word].add(multiples[digit as usize]);
            }
        }
        let digits: &mut Run = &mut [0; _];
        for at in (0..self.columns).step_by(RUN) {
            for j in 0..degree {
                let [ones, twos] = total[j * words + at / 64].0.map(|[bits]| bits >> (at % 64));
                for i in 0..RUN {
                    digits[i * degree + j] = (ones >> i & 1) | (twos >> i & 1) << 1;
                }
            }
            read(at, &digits[..degree * RUN.min(self.columns - at)]);
        }
    }
}

/// total += Σ factor·tile, for factors in GF(3).
#[inline(always)]
fn add_rows(total: &mut [Word<2>], factors: &[Word<2>], tiles: &[[Line<2, 4>; LINES]]) {
    let mut sums = [Line(Entries::ZERO); LINES];
    for plane in 0..2 {
        for (factors, tiles) in factors.iter().zip(tiles.chunks(64)) {
            for row in ones(factors.0[plane][0]) {
                for i in 0..LINES {
                    sums[i].0 = sums[i].0.add(tiles[row][i].0);
                }
            }
        }
        // With s the sum for the digit 1 and t that for 2, this leaves −(−s + t).
        for i in 0..LINES {
            sums[i].0 = sums[i].0.neg();
        }
    }
    for (at, total) in total.iter_mut().enumerate() {
        *total = total.add(sums[at / 4].0.word(at % 4));
    }
}
