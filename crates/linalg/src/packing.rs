//! When entries are packed for the kernels of a prime field.

use gf::Field;
use gf::internal::PackedMatrix;

use crate::{Algorithm, Matrix};

impl Algorithm {
    /// Whether to pack into bits, when each side is at least this long.
    pub(crate) fn packs_bits(self, side: usize) -> bool {
        self == Self::Packed && side > 0 || self == Self::Auto && side >= 8
    }

    /// Whether to cut into limbs, when each side is at least this long.
    pub(crate) fn cuts_limbs(self, side: usize) -> bool {
        self == Self::Packed || self == Self::Auto && side >= 16
    }
}

impl<F: Field> Matrix<F> {
    /// The matrix in bits, if the field and the algorithm call for that.
    pub(crate) fn packed(&self, algorithm: Algorithm) -> Option<PackedMatrix> {
        let wanted = algorithm.packs_bits(self.rows.min(self.columns));
        wanted.then(|| self.field.bulk().pack(self.columns, &self.entries))?
    }

    /// The matrix over this one's field, with as many rows, that has the packed entries.
    pub(crate) fn unpacked(&self, packed: &PackedMatrix, columns: usize) -> Self {
        let entries = self.field.bulk().unpack(packed);
        Self { field: self.field.clone(), rows: self.rows, columns, entries }
    }
}
