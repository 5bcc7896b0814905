//! The operations on slices that every back end builds from its own in the same way.

use crate::{Error, Field};

/// How many terms go to the kernel at once.
const TERMS_PER_CALL: usize = 64;

#[inline]
pub(super) fn add_rows<'a, F: Field>(
    field: &F,
    sum: &mut [F::Element],
    terms: impl IntoIterator<Item = (F::Element, &'a [F::Element])>,
) {
    let mut batch = [(field.zero(), &[][..]); TERMS_PER_CALL];
    let mut count = 0;
    for term in terms.into_iter().filter(|term| !field.is_zero(term.0)) {
        batch[count] = term;
        count += 1;
        if count == TERMS_PER_CALL {
            field.add_combination(sum, &batch);
            count = 0;
        }
    }
    if count > 0 {
        field.add_combination(sum, &batch[..count]);
    }
}

/// Montgomery's trick: invert the product, and peel the factors off it.
pub(super) fn invert<F: Field>(field: &F, x: &mut [F::Element]) -> Result<(), Error> {
    if let Some(index) = x.iter().position(|&x| field.is_zero(x)) {
        return Err(Error::ZeroInverse(index));
    }
    let mut prefixes = [field.zero(); 64];
    for chunk in x.chunks_mut(prefixes.len()) {
        let mut product = field.one();
        for (prefix, &x) in prefixes.iter_mut().zip(&*chunk) {
            (*prefix, product) = (product, field.mul(product, x));
        }
        let mut inverse = field.inv(product).unwrap_or_default();
        for (&prefix, x) in prefixes.iter().zip(chunk).rev() {
            (*x, inverse) = (field.mul(inverse, prefix), field.mul(inverse, *x));
        }
    }
    Ok(())
}
