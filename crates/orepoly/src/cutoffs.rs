//! Where each fast algorithm takes over.

use gf::Field;
use gf::internal::longest_convolution;

use crate::{Algorithm, OreRing};

/// The sizes, in coefficients, from which the fast algorithms run.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// Karatsuba's product, by the shorter operand.
    pub product: usize,
    /// The product by transforms, by the shorter operand.
    pub transform: usize,
    /// The most coefficients that one transform holds.
    pub longest_transform: usize,
    /// The recursive division, by the quotient.
    pub division: usize,
    /// The division by a reciprocal, by the terms of that.
    pub reciprocal: usize,
    /// The half-gcd, by the degrees that Euclid has to descend.
    pub gcd: usize,
    /// An exact left division by right division in the opposite ring, by the shorter of the
    /// divisor and the quotient.
    pub left_division: usize,
    /// A basis of approximants by halves, by its conditions for each row.
    pub approximants: usize,
    /// The terms in a block of a division of series: a multiple of θ's order.
    pub series_block: usize,
    /// Whether series are divided by squares, which needs a commutative ring of characteristic 2.
    pub squares: bool,
    /// The most coefficients in a table of the twists of a modulus.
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
        let transform = F::COSTS.transform * ring.order().isqrt();
        Self {
            transform,
            longest_transform: longest_convolution(ring.field().spec()),
            reciprocal: 2 * transform,
            product: F::COSTS.split_product.max(twisting),
            division: F::COSTS.split_division,
            gcd: F::COSTS.split_euclid.max(twisting),
            left_division: 2 * F::COSTS.split_division + 64,
            approximants: F::COSTS.split_division / 4,
            series_block: if ring.order() > 16 {
                usize::MAX
            } else {
                16usize.next_multiple_of(ring.order())
            },
            squares: ring.order() == 1 && size_of::<F::Element>() == 1,
            twists: 1 << 15,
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

    /// The cutoffs at which `algorithm` runs on operands of this size. `own` picks the cutoff from
    /// which the operation at hand divides and conquers.
    pub(crate) fn choose(
        mut self,
        own: fn(&mut Self) -> &mut usize,
        algorithm: Algorithm,
        size: usize,
    ) -> Self {
        let cutoff = own(&mut self);
        match algorithm {
            Algorithm::Auto => {}
            Algorithm::Classical => *cutoff = usize::MAX,
            _ => *cutoff = size.min(*cutoff).max(2),
        }
        match algorithm {
            Algorithm::Auto => self,
            Algorithm::Transform => Self {
                transform: self.transform.min(size / 4).max(1),
                reciprocal: self.reciprocal.min(size / 2).max(1),
                ..self
            },
            _ => Self { transform: usize::MAX, reciprocal: usize::MAX, ..self },
        }
    }
}
