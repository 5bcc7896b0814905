//! The Hamming and sum-rank weights, by their own definitions.

use gf::Field;
use orepoly::OreRing;

use crate::Error;
use crate::error::check_count;
use crate::rank::rank_weight;

/// The number of symbols that are not zero.
pub fn hamming_weight<F: Field>(field: &F, word: &[F::Element]) -> usize {
    word.iter().filter(|&&x| !field.is_zero(x)).count()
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
