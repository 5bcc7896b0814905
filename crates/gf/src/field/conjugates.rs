//! Sums and products of the conjugates of an element.

use crate::{Error, Field};

/// The conjugates of x over a subfield, joined.
pub(super) fn over_conjugates<F: Field>(
    field: &F,
    x: F::Element,
    subfield: usize,
    join: impl Fn(&F, F::Element, F::Element) -> F::Element,
) -> Result<F::Element, Error> {
    let degree = field.degree();
    if !degree.is_multiple_of(subfield) {
        return Err(Error::NoSubfield { degree, subfield });
    }
    let conjugate = |y, steps| field.frobenius(y, (steps * subfield) as i64);
    Ok(join_conjugates(x, degree / subfield, conjugate, |y, z| join(field, y, z)))
}

/// x ∘ σ(x) ∘ … ∘ σ^(count−1)(x) for count ≥ 1, by doubling: the chain of Itoh and Tsujii.
#[inline(always)]
pub(crate) fn join_conjugates<E: Copy>(
    x: E,
    count: usize,
    conjugate: impl Fn(E, usize) -> E,
    join: impl Fn(E, E) -> E,
) -> E {
    let mut joined = x;
    for bit in (0..count.ilog2()).rev() {
        joined = join(joined, conjugate(joined, count >> (bit + 1)));
        if count >> bit & 1 == 1 {
            joined = join(x, conjugate(joined, 1));
        }
    }
    joined
}
