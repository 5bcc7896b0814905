//! The way from a back end's elements to the kernels that work on bare bits and words.

use super::Binary;
use super::wide::Wide;
use crate::convolution::DIGIT_BITS;
use crate::kernels::transform::OwnPrime;
use crate::kernels::{Limbs, PackedMatrix, WIDE};

/// How many digits of each element count, and how far apart the elements start.
pub type Layout = (usize, usize);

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

    /// Where the field keeps the roots of unity of its characteristic, if that may be large.
    fn own_prime(&self) -> Option<&OwnPrime> {
        None
    }

    /// The digits of as many elements as fit: in base p, or in base 2^32 if p is 2.
    fn write_digits(&self, x: &[E], digits: &mut [u64], layout: Layout);

    /// Undoes [`Bulk::write_digits`]. The digits that do not count are taken as zeros.
    fn read_digits(&self, x: &mut [E], digits: &[u64], layout: Layout);
}

/// [`Bulk::write_digits`], from each digit of an element.
#[inline(always)]
pub(super) fn write_each<E>(
    x: &[E],
    digits: &mut [u64],
    (count, stride): Layout,
    digit: impl Fn(&E, usize) -> u64,
) {
    if stride == 1 {
        return digits.iter_mut().zip(x).for_each(|(out, x)| *out = digit(x, 0));
    }
    for (slot, x) in digits.chunks_mut(stride).zip(x) {
        slot[..count].iter_mut().enumerate().for_each(|(index, out)| *out = digit(x, index));
    }
}

/// [`Bulk::read_digits`], from the element of some digits.
#[inline(always)]
pub(super) fn read_each<E>(
    x: &mut [E],
    digits: &[u64],
    (count, stride): Layout,
    element: impl Fn(&[u64]) -> E,
) {
    for (index, x) in x.iter_mut().enumerate() {
        let slot = &digits[index * stride..];
        *x = if count == 1 { element(&slot[..1]) } else { element(&slot[..count]) };
    }
}

/// A back end whose elements are L limbs.
pub trait OnLimbs<const L: usize> {}

impl<const L: usize> OnLimbs<L> for Binary<L> {}

impl OnLimbs<WIDE> for Wide {}

impl<const L: usize, B: OnLimbs<L>> Bulk<Limbs<L>> for B {
    fn write_digits(&self, x: &[Limbs<L>], digits: &mut [u64], layout: Layout) {
        write_each(x, digits, layout, |x, i| {
            u64::from((x.0[i / 2] >> (i % 2 * DIGIT_BITS)) as u32)
        });
    }

    fn read_digits(&self, x: &mut [Limbs<L>], digits: &[u64], layout: Layout) {
        read_each(x, digits, layout, |digits| {
            let digit = |index| digits.get(index).copied().unwrap_or(0);
            Limbs(std::array::from_fn(|i| digit(2 * i) | digit(2 * i + 1) << DIGIT_BITS))
        });
    }
}
