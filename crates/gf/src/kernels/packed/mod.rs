//! Matrices over GF(2) and GF(3), at one or two bits an entry.

mod echelon;
mod entries;
mod four;
mod product;
mod trit_matrix;
mod trits;

pub use echelon::Pivots;
use entries::{Entries, Line, Word};
pub(crate) use trit_matrix::TritMatrix;
pub use trits::Trits;

use super::vectors::{Vectors, with_vectors};
use super::{Byte, Kernels, Residue};

/// A matrix in vertical strips, each one line wide. Entries past the last column are zero.
#[derive(Debug)]
struct Strips<const P: usize, const W: usize> {
    rows: usize,
    columns: usize,
    lines: Vec<Line<P, W>>,
}

impl<const P: usize, const W: usize> Strips<P, W> {
    fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, lines: vec![Line(Entries::ZERO); rows * columns.div_ceil(64 * W)] }
    }

    #[inline(always)]
    fn strip_count(&self) -> usize {
        self.columns.div_ceil(64 * W)
    }

    #[inline(always)]
    fn strip(&self, index: usize) -> &[Line<P, W>] {
        &self.lines[index * self.rows..][..self.rows]
    }

    #[inline(always)]
    fn strip_mut(&mut self, index: usize) -> &mut [Line<P, W>] {
        &mut self.lines[index * self.rows..][..self.rows]
    }

    /// Packs the entries, which come row after row.
    #[inline(always)]
    fn pack<E: Copy + Default>(
        columns: usize,
        entries: &[E],
        gather: impl Fn(&[E; 64]) -> Word<P>,
    ) -> Self {
        let mut matrix = Self::zero(entries.len() / columns, columns);
        for row in 0..matrix.rows {
            for index in 0..columns.div_ceil(64) {
                // The last word of a row reads on into the next row, where there is one.
                let (rest, mut padded) = (&entries[row * columns + 64 * index..], None);
                let chunk = rest.first_chunk().unwrap_or_else(|| {
                    let padded = padded.insert([E::default(); 64]);
                    padded[..rest.len()].copy_from_slice(rest);
                    padded
                });
                let mask = u64::MAX >> (64 * index + 64).saturating_sub(columns);
                let line = &mut matrix.lines[index / W * matrix.rows + row];
                line.0.set_word(index % W, gather(chunk).masked(mask));
            }
        }
        matrix
    }

    /// The entries, row after row.
    #[inline(always)]
    fn unpack<E: Copy>(&self, spread: impl Fn(Word<P>) -> [E; 64]) -> Vec<E> {
        let mut entries = Vec::with_capacity(self.rows * self.columns + 64);
        for row in 0..self.rows {
            for index in 0..self.columns.div_ceil(64) {
                let line = &self.lines[index / W * self.rows + row];
                entries.extend_from_slice(&spread(line.0.word(index % W)));
            }
            entries.truncate((row + 1) * self.columns);
        }
        entries
    }
}

#[derive(Debug)]
enum Form {
    Binary(Strips<1, 8>),
    Ternary(Strips<2, 4>),
}

/// A packed matrix, with at least one row and one column.
#[derive(Debug)]
pub struct PackedMatrix {
    kernels: Kernels,
    form: Form,
}

impl PackedMatrix {
    /// self·other.
    ///
    /// # Panics
    /// If the fields differ.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        let form = self.kernels.vectorize(
            #[inline(always)]
            || match (&self.form, &other.form) {
                (Form::Binary(left), Form::Binary(right)) => Form::Binary(left.mul(right)),
                (Form::Ternary(left), Form::Ternary(right)) => Form::Ternary(left.mul(right)),
                _ => panic!("the fields differ"),
            },
        );
        Self { kernels: self.kernels, form }
    }

    /// Brings the matrix to its reduced row echelon form.
    pub fn reduce(&mut self) -> Pivots {
        self.eliminate(true)
    }

    /// The rank, for less than the work of [`PackedMatrix::reduce`].
    pub fn rank(mut self) -> usize {
        self.eliminate(false).columns.len()
    }

    fn eliminate(&mut self, reduce: bool) -> Pivots {
        self.kernels.vectorize(
            #[inline(always)]
            || match &mut self.form {
                Form::Binary(matrix) => matrix.eliminate(reduce),
                Form::Ternary(matrix) => matrix.eliminate(reduce),
            },
        )
    }

    /// Packs bytes that are 0 or 1.
    pub(crate) fn from_bytes(kernels: Kernels, columns: usize, entries: &[Byte]) -> Self {
        let matrix = with_vectors!(kernels, |v| Strips::pack(
            columns,
            entries,
            #[inline(always)]
            |entries| gather_bytes(v, entries)
        ));
        Self { kernels, form: Form::Binary(matrix) }
    }

    pub(crate) fn to_bytes(&self) -> Vec<Byte> {
        let Form::Binary(matrix) = &self.form else { unreachable!("bytes are binary") };
        with_vectors!(self.kernels, |v| matrix.unpack(
            #[inline(always)]
            |word| spread_bytes(v, word)
        ))
    }

    /// Packs residues modulo 2 or 3.
    pub(crate) fn from_residues(
        kernels: Kernels,
        p: u64,
        columns: usize,
        entries: &[Residue],
    ) -> Self {
        let form = kernels.vectorize(
            #[inline(always)]
            || match p {
                2 => Form::Binary(Strips::pack(columns, entries, gather_residues)),
                _ => Form::Ternary(Strips::pack(columns, entries, gather_residues)),
            },
        );
        Self { kernels, form }
    }

    pub(crate) fn to_residues(&self) -> Vec<Residue> {
        self.kernels.vectorize(
            #[inline(always)]
            || match &self.form {
                Form::Binary(matrix) => matrix.unpack(spread_residues),
                Form::Ternary(matrix) => matrix.unpack(spread_residues),
            },
        )
    }
}

#[inline(always)]
fn gather_bytes<V: Vectors>(v: V, entries: &[Byte; 64]) -> Word<1> {
    let mut bits = 0;
    for (index, half) in entries.as_chunks::<32>().0.iter().enumerate() {
        let mut bytes = [0; 32];
        bytes.iter_mut().zip(half).for_each(|(byte, x)| *byte = x.0);
        bits |= u64::from(v.gather_bits(v.bytes(bytes))) << (32 * index);
    }
    Entries([[bits]])
}

#[inline(always)]
fn spread_bytes<V: Vectors>(v: V, word: Word<1>) -> [Byte; 64] {
    let mut entries = [Byte(0); 64];
    for (index, half) in entries.as_chunks_mut::<32>().0.iter_mut().enumerate() {
        let bytes = v.to_bytes(v.spread_bits((word.0[0][0] >> (32 * index)) as u32));
        half.iter_mut().zip(bytes).for_each(|(x, byte)| x.0 = byte);
    }
    entries
}

#[inline(always)]
fn gather_residues<const P: usize>(entries: &[Residue; 64]) -> Word<P> {
    let mut word = Word::ZERO;
    for (plane, [bits]) in word.0.iter_mut().enumerate() {
        for (place, &x) in entries.iter().enumerate() {
            *bits |= if x.0 == plane as u64 + 1 { 1 << place } else { 0 };
        }
    }
    word
}

#[inline(always)]
fn spread_residues<const P: usize>(word: Word<P>) -> [Residue; 64] {
    let mut entries = [Residue(0); 64];
    for (place, x) in entries.iter_mut().enumerate() {
        *x = Residue((word.0[0][0] >> place & 1) | (word.0[P - 1][0] >> place & 1) << (P - 1));
    }
    entries
}
