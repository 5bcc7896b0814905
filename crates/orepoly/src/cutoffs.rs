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
    /// The longest support whose CRT map is one matrix, in place of a tree.
    pub crt_matrix: usize,
    /// The longest support that is one matrix as the leaf of a tree.
    pub crt_leaf: usize,
}

impl Cutoffs {
    /// The cutoffs of a ring. The cheaper a product is beside a sum, the later they come.
    pub fn of<F: Field>(ring: &OreRing<F>) -> Self {
        let (product, division, gcd, crt_matrix, crt_leaf) = match ring.field().backend_name() {
            "Binary8" => (1024, 64, 1024, 1024, 256),
            "Binary64" | "Prime" => (192, 32, 128, 512, 64),
            "Binary128" | "Binary192" | "Binary256" => (96, 16, 128, 256, 64),
            "Tabled" | "Medium4" => (96, 16, 128, 256, 32),
            _ => (24, 8, 64, 64, 16),
        };
        // A split is at a multiple of θ's order r, and each half then twists an operand r times.
        let product = product.max(2 * ring.order());
        Self { product, division, gcd, left_division: 64, crt_matrix, crt_leaf }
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
