//! Convolutions of long sequences of digits, in O(n log n) operations on words.
//!
//! Nothing here knows of elements, so it is compiled once for all the back ends.

mod additive;
mod cantor;
mod fourier;
mod modular;
mod primes;
mod spectra;
mod truncated;

use additive::Additive;
use modular::Modular;
pub use primes::OwnPrime;
use spectra::Places;
pub(crate) use spectra::Spectra;

use super::Kernels;

/// The digits in a block.
pub(crate) const BLOCK: usize = truncated::BLOCK;

/// The length of the longest transform.
pub(crate) const MOST_WORDS: usize = 1 << 22;

/// The sizes of a list of spectra.
pub(crate) struct Shape {
    pub(crate) places: usize,
    /// The blocks of the longest product.
    pub(crate) blocks: usize,
    /// The blocks of digits that are handed over at once.
    pub(crate) run: usize,
    /// The most products of two digits in one digit of a sum.
    pub(crate) terms: usize,
}

/// Spectra of digits modulo an odd p; or for p = 2, of binary polynomials of 32 bits, whose
/// products have 63.
pub(crate) fn spectra<'a>(
    kernels: Kernels,
    p: u64,
    own: Option<&'a OwnPrime>,
    shape: &Shape,
) -> Box<dyn Spectra + 'a> {
    let &Shape { places, blocks, run, terms } = shape;
    assert!(blocks <= MOST_WORDS / BLOCK, "the product is too long for one transform");
    if p == 2 {
        Box::new(Places::new(Additive(kernels), places, blocks, run))
    } else {
        let scheme = Modular::new(kernels, p, own, blocks.next_power_of_two(), terms);
        Box::new(Places::new(scheme, places, blocks, run))
    }
}
