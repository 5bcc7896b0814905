//! A small matrix over GF(2^8) times long rows of bytes.
//!
//! Up to four sums stay in registers, so that they share the work of splitting each byte.
#![allow(clippy::needless_range_loop)]

use std::ops::Range;

use super::vectors::{Vectors, with_vectors};
use super::{Byte, ByteMap, Kernels};

/// The rows of the product that one pass makes.
const GROUP: usize = 4;

/// The bytes of a row in one step.
const STEP: usize = 64;

/// The bytes of each source that all the groups use while they are in the cache.
const PIECE: usize = 4096;

/// A matrix that is laid out once, to be multiplied by rows of bytes.
#[derive(Clone, Debug)]
pub struct ByteMatrix {
    kernels: Kernels,
    columns: usize,
    /// Group after group of rows, and within each, column after column.
    maps: Vec<ByteMap>,
}

impl ByteMatrix {
    /// Takes the entries row after row. There is at least one column.
    pub(crate) fn new(
        kernels: Kernels,
        products: &[ByteMap; 256],
        columns: usize,
        entries: &[Byte],
    ) -> Self {
        let mut maps = Vec::with_capacity(entries.len());
        for group in entries.chunks(GROUP * columns) {
            for column in 0..columns {
                let entries = group[column..].iter().step_by(columns);
                maps.extend(entries.map(|x| products[usize::from(x.0)]));
            }
        }
        Self { kernels, columns, maps }
    }

    /// rows ← matrix·sources.
    ///
    /// # Panics
    /// Unless there is a source for each column and a row for each row, all of one length.
    pub fn mul_into(&self, rows: &mut [&mut [u8]], sources: &[&[u8]]) {
        assert_eq!((sources.len(), rows.len() * self.columns), (self.columns, self.maps.len()));
        let length = sources[0].len();
        assert!(
            sources.iter().all(|x| x.len() == length) && rows.iter().all(|x| x.len() == length)
        );
        if length < STEP {
            return self.mul_short(rows, sources);
        }
        // After the first piece, the loads of one source at least straddle no lines of the cache.
        let (skew, mut piece) = (sources[0].as_ptr().addr().wrapping_neg() % STEP, 0..0);
        while piece.end < length {
            piece = piece.end..length.min(piece.end.max(skew) + PIECE);
            for (rows, maps) in rows.chunks_mut(GROUP).zip(self.maps.chunks(GROUP * self.columns)) {
                match rows.len() {
                    1 => self.mul_group::<1>(rows, maps, sources, piece.clone()),
                    2 => self.mul_group::<2>(rows, maps, sources, piece.clone()),
                    3 => self.mul_group::<3>(rows, maps, sources, piece.clone()),
                    _ => self.mul_group::<GROUP>(rows, maps, sources, piece.clone()),
                }
            }
        }
    }

    fn mul_group<const ROWS: usize>(
        &self,
        rows: &mut [&mut [u8]],
        maps: &[ByteMap],
        sources: &[&[u8]],
        piece: Range<usize>,
    ) {
        let maps = maps.as_chunks::<ROWS>().0;
        match self.kernels.0 {
            #[cfg(target_arch = "x86_64")]
            super::Level::Avx512(cpu) if piece.end >= super::x86::Avx512::STEP => {
                cpu.mul_rows(rows, maps, sources, piece)
            }
            _ => with_vectors!(self.kernels, |v| by_nibbles(v, rows, maps, sources, piece)),
        }
    }

    /// Rows shorter than a step, through longer copies.
    fn mul_short(&self, rows: &mut [&mut [u8]], sources: &[&[u8]]) {
        let (mut padded, mut products) =
            (vec![[0; STEP]; sources.len()], vec![[0; STEP]; rows.len()]);
        padded.iter_mut().zip(sources).for_each(|(to, x)| to[..x.len()].copy_from_slice(x));
        let mut outputs: Vec<_> = products.iter_mut().map(|x| &mut x[..]).collect();
        self.mul_into(&mut outputs, &padded.iter().map(|x| &x[..]).collect::<Vec<_>>());
        rows.iter_mut().zip(products).for_each(|(row, x)| row.copy_from_slice(&x[..row.len()]));
    }
}

#[inline(always)]
fn by_nibbles<V: Vectors, const ROWS: usize>(
    v: V,
    rows: &mut [&mut [u8]],
    maps: &[[ByteMap; ROWS]],
    sources: &[&[u8]],
    piece: Range<usize>,
) {
    for at in piece.clone().step_by(STEP) {
        // The last step goes back over bytes that are done.
        let (at, mut sums) = (at.min(piece.end - STEP), [[v.bytes([0; 32]); 2]; ROWS]);
        for (source, maps) in sources.iter().zip(maps) {
            let halves = source[at..at + STEP].as_chunks().0;
            let nibbles = [v.nibbles(v.bytes(halves[0])), v.nibbles(v.bytes(halves[1]))];
            for i in 0..ROWS {
                for part in 0..2 {
                    for half in 0..2 {
                        sums[i][half] = v.add_entries(
                            sums[i][half],
                            maps[i].nibbles[part],
                            nibbles[half][part],
                        );
                    }
                }
            }
        }
        for i in 0..ROWS {
            let halves = rows[i][at..at + STEP].as_chunks_mut().0;
            [halves[0], halves[1]] = [v.to_bytes(sums[i][0]), v.to_bytes(sums[i][1])];
        }
    }
}
