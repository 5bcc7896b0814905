//! Squares and their roots.

use gf::Field;
use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;

/// Whether x is a square. In odd characteristic it is when its norm is one modulo p, which
/// Euler's criterion decides.
pub fn is_square<F: Field>(field: &F, x: F::Element) -> bool {
    let (p, norm) = (field.characteristic(), field.norm(x, 1).unwrap_or_default());
    p == 2 || field.is_zero(x) || field.pow(norm, p / 2) == field.one()
}

/// The square root of x that comes first in integer notation, or `None` if x is no square.
///
/// In odd characteristic this is the method of Tonelli and Shanks: O(log q + s²) products, where
/// 2^s is the power of 2 in q − 1.
pub fn square_root<F: Field>(field: &F, x: F::Element) -> Option<F::Element> {
    if field.characteristic() == 2 || field.is_zero(x) {
        return Some(field.frobenius(x, -1));
    }
    if !is_square(field, x) {
        return None;
    }
    let units = field.spec().order() - 1u8;
    let twos = units.trailing_zeros()?;
    let odd = units >> twos;

    // root² = x·excess throughout. Each step halves the bound on the order of the excess, which is
    // half the order of the generator.
    let mut generator = field.big_pow(non_square(field), &odd);
    let mut excess = field.big_pow(x, &odd);
    let mut root = field.big_pow(x, &((odd + 1u8) >> 1u8));
    for squarings in (0..twos - 1).rev() {
        let square = field.mul(generator, generator);
        if (0..squarings).fold(excess, |y, _| field.mul(y, y)) != field.one() {
            (root, excess) = (field.mul(root, generator), field.mul(excess, square));
        }
        generator = square;
    }
    let other = field.neg(root);
    Some(if field.to_big(other) < field.to_big(root) { other } else { root })
}

fn non_square<F: Field>(field: &F) -> F::Element {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    loop {
        let candidate = field.random(&mut rng);
        if !is_square(field, candidate) {
            return candidate;
        }
    }
}
