//! Prime fields. A sum of products is kept in full and reduced once.

use super::bulk::{Bulk, Layout, read_each, write_each};
use super::{Backend, Costs, Term};
use crate::kernels::transform::OwnPrime;
use crate::kernels::{LimbProduct, PackedMatrix, Residue, ShortPrime};
use crate::modular::{LazySum, Modulus};
use crate::{FieldSpec, Kernels, U256};

pub struct Residues {
    kernels: Kernels,
    p: Modulus,
    /// How many products one word can add to a residue. If it is too few, sums take three words.
    headroom: Option<usize>,
    short: Option<ShortPrime>,
    product: LimbProduct,
    own_prime: OwnPrime,
}

/// sum + x·y for residues of 32 bits, in the form that vectorises.
#[inline(always)]
fn mul_add_short(sum: u64, x: Residue, y: Residue) -> u64 {
    sum.wrapping_add(u64::from(x.0 as u32) * u64::from(y.0 as u32))
}

impl Backend for Residues {
    type Element = Residue;

    const COSTS: Costs = Costs {
        split_product: 320,
        transform: 192,
        split_division: 128,
        split_euclid: 256,
        dense_map: 512,
        dense_leaf: 64,
        multiplies_in_pairs: false,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let p = spec.characteristic();
        let headroom = (p - 1).checked_pow(2).map(|square| (u64::MAX - p) / square);
        let headroom = headroom.filter(|&n| n >= 4).map(|n| n.min(1 << 30) as usize);
        let p = Modulus::new(p);
        (spec.degree() == 1).then(|| Self {
            kernels,
            p,
            headroom,
            short: ShortPrime::new(p.p),
            product: LimbProduct::new(kernels, p),
            own_prime: OwnPrime::default(),
        })
    }

    #[inline]
    fn element(&self, integer: U256) -> Residue {
        Residue(integer.to_limbs()[0])
    }

    #[inline]
    fn integer(&self, x: Residue) -> U256 {
        x.0.into()
    }

    #[inline]
    fn contains(&self, x: Residue) -> bool {
        x.0 < self.p.p
    }

    #[inline(always)]
    fn add(&self, x: Residue, y: Residue) -> Residue {
        Residue(self.p.add(x.0, y.0))
    }

    #[inline(always)]
    fn sub(&self, x: Residue, y: Residue) -> Residue {
        Residue(self.p.sub(x.0, y.0))
    }

    #[inline]
    fn mul(&self, x: Residue, y: Residue) -> Residue {
        Residue(self.p.mul(x.0, y.0))
    }

    fn inv(&self, x: Residue) -> Residue {
        Residue(self.p.inv(x.0))
    }

    fn frobenius(&self, x: Residue, _power: usize) -> Residue {
        x
    }

    fn digit(&self, x: Residue, _at: usize) -> u64 {
        x.0
    }

    fn dot(&self, x: &[Residue], y: &[Residue]) -> Residue {
        let Some(headroom) = self.headroom else {
            let sum = x.iter().zip(y).fold(LazySum::default(), |s, (x, y)| s.mul_add(x.0, y.0));
            return Residue(sum.reduce(self.p));
        };
        self.kernels.vectorize(
            #[inline(always)]
            || {
                let mut sum = 0;
                for (x, y) in x.chunks(headroom).zip(y.chunks(headroom)) {
                    for (&x, &y) in x.iter().zip(y) {
                        sum = mul_add_short(sum, x, y);
                    }
                    sum = self.p.reduce(sum);
                }
                Residue(sum)
            },
        )
    }

    fn add_combination(&self, sum: &mut [Residue], terms: &[Term<'_, Residue>]) {
        if let Some((short, headroom)) = self.short.zip(self.headroom)
            && sum.len() >= 8
        {
            return terms
                .chunks(headroom)
                .for_each(|x| short.add_combination(self.kernels, sum, x));
        }
        if terms.len() <= self.headroom.unwrap_or(0) {
            for (i, sum) in sum.iter_mut().enumerate() {
                let total = terms.iter().fold(sum.0, |s, &(c, row)| mul_add_short(s, c, row[i]));
                sum.0 = self.p.reduce(total);
            }
            return;
        }
        for (i, sum) in sum.iter_mut().enumerate() {
            let start = LazySum::default().mul_add(sum.0, 1);
            let total = terms.iter().fold(start, |s, (c, row)| s.mul_add(c.0, row[i].0));
            sum.0 = total.reduce(self.p);
        }
    }
}

impl Bulk<Residue> for Residues {
    fn pack(&self, columns: usize, entries: &[Residue]) -> Option<PackedMatrix> {
        (self.p.p <= 3)
            .then(|| PackedMatrix::from_residues(self.kernels, self.p.p, columns, entries))
    }

    fn unpack(&self, matrix: &PackedMatrix) -> Vec<Residue> {
        matrix.to_residues()
    }

    fn add_product(
        &self,
        rows: &mut [Residue],
        width: usize,
        factors: &[Residue],
        sources: &[&[Residue]],
    ) -> bool {
        self.product.add_product((rows, width), factors, sources);
        true
    }

    fn own_prime(&self) -> Option<&OwnPrime> {
        Some(&self.own_prime)
    }

    fn write_digits(&self, x: &[Residue], digits: &mut [u64], layout: Layout) {
        write_each(x, digits, layout, |x, _| x.0);
    }

    fn read_digits(&self, x: &mut [Residue], digits: &[u64], layout: Layout) {
        read_each(x, digits, layout, |digits| Residue(digits[0]));
    }
}
