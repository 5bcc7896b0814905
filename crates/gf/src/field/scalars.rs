//! The operations on one element that every back end builds from its own in the same way.

use rand::{Rng, RngExt};

use crate::{Field, U256};

/// x to an exponent of so many bits, by squaring and multiplying.
pub(super) fn power<F: Field>(
    field: &F,
    x: F::Element,
    bits: usize,
    bit: impl Fn(usize) -> bool,
) -> F::Element {
    let Some(top) = bits.checked_sub(1) else { return field.one() };
    (0..top).rev().fold(x, |power, index| {
        let square = field.mul(power, power);
        if bit(index) { field.mul(square, x) } else { square }
    })
}

/// Draws an integer up to the top limb of q − 1, until it is below q.
pub(super) fn random<F: Field, R: Rng + ?Sized>(field: &F, rng: &mut R) -> F::Element {
    let largest = field.spec().largest();
    let top = (largest.bits() - 1) / 64;
    loop {
        let mut limbs = [0; 4];
        limbs[..top].fill_with(|| rng.next_u64());
        limbs[top] = rng.random_range(0..=largest.to_limbs()[top]);
        if let Ok(mut x) = field.element(U256::from_limbs(limbs)) {
            for (limb, start) in
                F::high_limbs(&mut x).iter_mut().zip((256..field.degree()).step_by(64))
            {
                *limb = rng.next_u64() >> (start + 64).saturating_sub(field.degree());
            }
            return x;
        }
    }
}
