//! Where each fast algorithm takes over.
//!
//! `cargo bench --bench layers -- cutoff` times both sides of each.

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
    /// The cutoffs of a ring. The cheaper a product is beside a sum, the later they come.
    pub fn of<F: Field>(ring: &OreRing<F>) -> Self {
        let (product, division, gcd, crt_matrix, crt_leaf) = match ring.field().backend_name() {
            "Binary8" => (512, 128, 1024, 1024, 256),
            "Binary64" | "Prime" => (320, 128, 256, 512, 64),
            "Binary128" | "Binary192" | "Binary256" => (192, 96, 256, 256, 64),
            "Tabled" => (256, 32, 128, 256, 32),
            "Medium4" => (128, 8, 96, 256, 32),
            _ => (128, 8, 32, 64, 16),
        };
        // Every product twists an operand up to r times, which smaller products do not repay.
        let (product, gcd) = (product.max(6 * ring.order()), gcd.max(6 * ring.order()));
        let (left_division, twists) =
            (2 * division + 64, if ring.order() > 8 { 1 << 15 } else { 0 });
        Self { product, division, gcd, left_division, twists, crt_matrix, crt_leaf }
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
