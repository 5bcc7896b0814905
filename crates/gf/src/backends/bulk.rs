//! The way from a back end's elements to the kernels that work on bare bits and words.

use super::Binary;
use crate::kernels::{Limbs, PackedMatrix};

/// Operations on whole matrices and polynomials. The calls are few, so they go through a trait
/// object, and nothing of them is compiled in generic code.
pub trait Bulk<E> {
    /// The entries of a matrix, at least one, packed if the field has a packed form.
    fn pack(&self, _columns: usize, _entries: &[E]) -> Option<PackedMatrix> {
        None
    }

    /// Undoes [`Bulk::pack`].
    fn unpack(&self, _matrix: &PackedMatrix) -> Vec<E> {
        unreachable!("this back end packs no matrices")
    }

    /// Adds Σ_k factors\[i\]\[k\]·sources\[k\] to the last entries of row i, if the field has a
    /// kernel for that. There is at least one source.
    fn add_product(
        &self,
        _rows: &mut [E],
        _width: usize,
        _factors: &[E],
        _sources: &[&[E]],
    ) -> bool {
        false
    }
}

impl<const L: usize> Bulk<Limbs<L>> for Binary<L> {}
