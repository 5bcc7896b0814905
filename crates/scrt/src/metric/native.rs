//! The Hamming, rank and sum-rank weights, by their own definitions.

use gf::Field;
use orepoly::OreRing;

use crate::Error;
use crate::error::check_count;

/// The number of symbols that are not zero.
pub fn hamming_weight<F: Field>(field: &F, word: &[F::Element]) -> usize {
    word.iter().filter(|&&x| !field.is_zero(x)).count()
}

/// A basis of the span of the symbols over the fixed field: those that are independent of the
/// symbols before them. Costs O(length·rank).
///
/// ```
/// use scrt::gf::{Binary8, Field};
///
/// let ring = scrt::OreRing::new(Binary8::conway(4)?, 1);
/// let word = ["a", "0", "1", "a + 1"].map(|text| ring.field().parse(text).unwrap());
/// assert_eq!(scrt::metric::rank_support(&ring, &word), [word[0], word[2]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank_support<F: Field>(ring: &OreRing<F>, word: &[F::Element]) -> Vec<F::Element> {
    let (field, mut basis) = (ring.field(), Vec::new());
    let (mut images, mut next, mut twisted) = (word.to_vec(), word.to_vec(), word.to_vec());
    for (index, &symbol) in word.iter().enumerate() {
        let pivot = images[index];
        if field.is_zero(pivot) {
            continue;
        }
        basis.push(symbol);
        // x ↦ pivot·θ(x) − θ(pivot)·x is linear, and its kernel is the line of the pivot.
        field.frobenius_into(&mut twisted[index..], &images[index..], ring.twist() as i64);
        let terms = [(pivot, &twisted[index..]), (field.neg(twisted[index]), &images[index..])];
        next[index..].fill(field.zero());
        field.add_combination(&mut next[index..], &terms);
        std::mem::swap(&mut images, &mut next);
    }
    basis
}

/// The dimension of the span of the symbols over the fixed field.
pub fn rank_weight<F: Field>(ring: &OreRing<F>, word: &[F::Element]) -> usize {
    rank_support(ring, word).len()
}

/// The sum of the ranks of consecutive parts of these lengths.
///
/// # Errors
/// If the lengths do not add up to the word's.
pub fn sum_rank_weight<F: Field>(
    ring: &OreRing<F>,
    mut word: &[F::Element],
    lengths: &[usize],
) -> Result<usize, Error> {
    let total = lengths.iter().fold(0usize, |total, &length| total.saturating_add(length));
    check_count("symbols", total, word.len())?;
    let parts = lengths.iter().filter_map(|&length| word.split_off(..length));
    Ok(parts.map(|part| rank_weight(ring, part)).sum())
}
