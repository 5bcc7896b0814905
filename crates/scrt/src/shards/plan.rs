//! For one pattern of lost rows: K rows that are read, and how all the others follow from them.

use std::ops::Range;

use gf::Binary8;
use gf::internal::{ByteMatrix, byte_matrix};
use linalg::Matrix;

/// The stripes that are checked at once, while they are in the cache.
const PIECE: usize = 8192;

pub(super) fn pieces(stripes: usize) -> impl Iterator<Item = Range<usize>> {
    (0..stripes).step_by(PIECE).map(move |first| first..stripes.min(first + PIECE))
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// The first K independent rows that are not lost.
    pub(super) sources: Vec<usize>,
    /// The lost rows.
    pub(super) repairs: Targets,
    /// The rows that are left.
    pub(super) checks: Targets,
}

/// Some rows, and the matrix that gives them from the sources.
#[derive(Clone, Debug)]
pub(super) struct Targets {
    pub(super) rows: Vec<usize>,
    matrix: ByteMatrix,
}

impl Plan {
    /// The lost rows are those of whole blocks, and at most N − K. The others then fix a codeword.
    pub(super) fn new(parity_checks: &Matrix<Binary8>, length: usize, lost: &[usize]) -> Self {
        // Each reduced check gives its pivot from the sources. The lost rows become pivots first.
        let kept = (0..length).rev().filter(|row| !lost.contains(row));
        let order: Vec<_> = lost.iter().copied().chain(kept).collect();
        let (field, count) = (parity_checks.field(), parity_checks.row_count());
        let echelon =
            Matrix::from_fn(field, count, length, |i, j| parity_checks[(i, order[j])]).echelon();
        let pivots = echelon.pivots();
        let free: Vec<_> = (0..length).rev().filter(|j| pivots.binary_search(j).is_err()).collect();
        let targets = |checks: Range<usize>| {
            let rows = checks.clone().map(|i| echelon.matrix().row(i));
            let entries: Vec<_> = rows.flat_map(|row| free.iter().map(|&j| row[j])).collect();
            let rows = pivots[checks].iter().map(|&j| order[j]).collect();
            Targets { rows, matrix: byte_matrix(field, free.len(), &entries) }
        };
        let sources = free.iter().map(|&j| order[j]).collect();
        Self { sources, repairs: targets(0..lost.len()), checks: targets(lost.len()..count) }
    }

    /// Whether every stripe passes the checks.
    pub(super) fn holds(&self, rows: &[&[u8]]) -> bool {
        let mut pieces = pieces(rows.first().map_or(0, |row| row.len()));
        let room = &mut Vec::new();
        pieces.all(|piece| self.syndromes(rows, piece, room).is_none())
    }

    /// A byte for each of some stripes, which is zero if it passes the checks; or `None` if all do.
    pub(super) fn syndromes(
        &self,
        rows: &[impl AsRef<[u8]>],
        piece: Range<usize>,
        room: &mut Vec<u8>,
    ) -> Option<Vec<u8>> {
        self.checks.predict(&self.sources, rows, piece.clone(), room);
        let mut failed = None;
        for (expected, &row) in room.chunks(piece.len()).zip(&self.checks.rows) {
            let found = &rows[row].as_ref()[piece.clone()];
            if found != expected {
                let failed = failed.get_or_insert_with(|| vec![0; piece.len()]);
                failed.iter_mut().zip(found).zip(expected).for_each(|((z, x), y)| *z |= x ^ y);
            }
        }
        failed
    }
}

impl Targets {
    /// Overwrites these rows.
    pub(super) fn write(&self, sources: &[usize], rows: &mut [&mut [u8]]) {
        if !rows.is_empty() {
            let mut take = |&row: &usize| std::mem::take(&mut rows[row]);
            let sources: Vec<_> = sources.iter().map(|row| &*take(row)).collect();
            self.matrix.mul_into(&mut self.rows.iter().map(take).collect::<Vec<_>>(), &sources);
        }
    }

    /// Sets `out` to what these rows should hold in some stripes, row after row.
    pub(super) fn predict(
        &self,
        sources: &[usize],
        rows: &[impl AsRef<[u8]>],
        piece: Range<usize>,
        out: &mut Vec<u8>,
    ) {
        out.resize(self.rows.len() * piece.len(), 0);
        let sources: Vec<_> = sources.iter().map(|&i| &rows[i].as_ref()[piece.clone()]).collect();
        self.matrix.mul_into(&mut out.chunks_mut(piece.len()).collect::<Vec<_>>(), &sources);
    }
}
