//! Where each fast algorithm takes over.

use gf::Field;

use crate::{Algorithm, OreRing};

/// The sizes, in coefficients, from which the fast algorithms run.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// Karatsuba's product, by the shorter operand.
    pub product: usize,
    /// The recursive division, by the quotient.
    pub division: usize,
    /// The half-gcd, by the degrees that Euclid has to descend.
    pub gcd: usize,
    /// An exact left division by right division in the opposite ring, by the shorter of the
    /// divisor and the quotient.
    pub left_division: usize,
    /// The most coefficients in a table of the twists of a modulus. One pays if θ's order is high.
    pub twists: usize,
    /// The longest support whose CRT map is one matrix, in place of a tree.
    pub crt_matrix: usize,
    /// The longest support that is one matrix as the leaf of a tree.
    pub crt_leaf: usize,
}

impl Cutoffs {
    /// The cutoffs of a ring, from the costs that its field's back end states.
    pub fn of<F: Field>(ring: &OreRing<F>) -> Self {
        // Every product twists an operand up to r times, which smaller products do not repay.
        let twisting = 6 * ring.order();
        Self {
            product: F::COSTS.split_product.max(twisting),
            division: F::COSTS.split_division,
            gcd: F::COSTS.split_euclid.max(twisting),
            left_division: 2 * F::COSTS.split_division + 64,
            twists: if ring.order() > 8 { 1 << 15 } else { 0 },
            crt_matrix: F::COSTS.dense_map,
            crt_leaf: F::COSTS.dense_leaf,
        }
    }

    /// Whether a descent by so many degrees should work out its remainders whole, when their
    /// lowest `unused` coefficients bear on no quotient.
    pub fn keeps_remainders(&self, unused: usize, descent: usize) -> bool {
        (4 * unused..self.gcd).contains(&descent)
    }

    /// Whether a decoder of this radius should find so many coefficients of a message as a power
    /// series, from a table of twists.
    pub fn divides_series(&self, radius: usize, length: usize) -> bool {
        radius < self.left_division && radius * length < self.twists
    }

    /// The cutoff at which `algorithm` runs on an operand of this size.
    pub(crate) fn choose(cutoff: usize, algorithm: Algorithm, size: usize) -> usize {
        match algorithm {
            Algorithm::Auto => cutoff,
            Algorithm::Classical => usize::MAX,
            Algorithm::DivideAndConquer => cutoff.min(size).max(2),
        }
    }
}
