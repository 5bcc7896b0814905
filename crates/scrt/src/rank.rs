//! The span of a word's symbols over the fixed field.

use gf::Field;
use orepoly::OreRing;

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
    ring.independent(word)
}

/// The dimension of the span of the symbols over the fixed field.
pub fn rank_weight<F: Field>(ring: &OreRing<F>, word: &[F::Element]) -> usize {
    rank_support(ring, word).len()
}
