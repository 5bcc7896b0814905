//! GF(2^m) on L limbs of 64 bits.

use super::{Backend, Costs, Term};
use crate::field::join_conjugates;
use crate::kernels::{BitMatrix, Limbs, Reducer};
use crate::{FieldSpec, Kernels, U256};

pub struct Binary<const L: usize> {
    kernels: Kernels,
    degree: usize,
    reducer: Reducer<L>,
    /// Each power of Frobenius, as a linear map over GF(2).
    frobenius: Vec<BitMatrix<L>>,
    /// Whether squaring beats the matrix of the first power.
    squares: bool,
}

impl<const L: usize> Backend for Binary<L> {
    type Element = Limbs<L>;

    const COSTS: Costs = Costs {
        split_product: if L == 1 { 320 } else { 192 },
        transform: 320,
        split_division: if L == 1 { 128 } else { 96 },
        split_euclid: 256,
        dense_map: if L == 1 { 512 } else { 256 },
        dense_leaf: 64,
        multiplies_in_pairs: true,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let degree = spec.degree();
        if spec.characteristic() != 2 || degree.div_ceil(64) != L {
            return None;
        }
        let reducer = Reducer::new(spec.modulus());
        let mut images: Vec<Limbs<L>> = (0..degree).map(Limbs::monomial).collect();
        let mut frobenius = Vec::with_capacity(degree);
        for _ in 0..degree {
            frobenius.push(BitMatrix::new(kernels, &images));
            let roots = images.clone();
            reducer.square_into(kernels, &mut images, &roots);
        }
        let squares =
            kernels.has_carryless_product() && (reducer.is_sparse() || !kernels.has_gfni());
        Some(Self { kernels, degree, reducer, frobenius, squares })
    }

    #[inline]
    fn element(&self, integer: U256) -> Limbs<L> {
        Limbs(std::array::from_fn(|i| integer.to_limbs()[i]))
    }

    #[inline]
    fn integer(&self, x: Limbs<L>) -> U256 {
        U256::from_limbs(std::array::from_fn(|i| if i < L { x.0[i] } else { 0 }))
    }

    #[inline]
    fn contains(&self, x: Limbs<L>) -> bool {
        x.0[L - 1].leading_zeros() as usize >= 64 * L - self.degree
    }

    #[inline(always)]
    fn add(&self, x: Limbs<L>, y: Limbs<L>) -> Limbs<L> {
        x.xor(y)
    }

    #[inline(always)]
    fn sub(&self, x: Limbs<L>, y: Limbs<L>) -> Limbs<L> {
        x.xor(y)
    }

    #[inline]
    fn mul(&self, x: Limbs<L>, y: Limbs<L>) -> Limbs<L> {
        self.reducer.mul(self.kernels, x, y)
    }

    /// Itoh–Tsujii: 1/x is the product of the other conjugates of x.
    fn inv(&self, x: Limbs<L>) -> Limbs<L> {
        if self.degree == 1 {
            return x;
        }
        let conjugate = |y, power| self.frobenius(y, power);
        join_conjugates(conjugate(x, 1), self.degree - 1, conjugate, |y, z| self.mul(y, z))
    }

    fn frobenius(&self, x: Limbs<L>, power: usize) -> Limbs<L> {
        if power == 1 && self.kernels.has_carryless_product() {
            return self.mul(x, x);
        }
        self.frobenius[power].apply(x)
    }

    #[inline(always)]
    fn digit(&self, x: Limbs<L>, at: usize) -> u64 {
        x.bit(at)
    }

    #[inline(always)]
    fn add_multiple(&self, y: Limbs<L>, digit: u64, x: Limbs<L>) -> Limbs<L> {
        y.xor(x.times_bit(digit))
    }

    fn dot(&self, x: &[Limbs<L>], y: &[Limbs<L>]) -> Limbs<L> {
        self.reducer.dot(self.kernels, x, y)
    }

    fn add_combination(&self, sum: &mut [Limbs<L>], terms: &[Term<'_, Limbs<L>>]) {
        self.reducer.add_combination(self.kernels, sum, terms);
    }

    fn add_pairs(&self, sum: &mut [Limbs<L>], x: &[Limbs<L>], panels: &[Limbs<L>]) {
        self.reducer.add_pairs(self.kernels, sum, x, panels);
    }

    fn frobenius_into(&self, out: &mut [Limbs<L>], x: &[Limbs<L>], power: usize) {
        if power == 1 && self.squares {
            self.reducer.square_into(self.kernels, out, x);
        } else {
            self.frobenius[power].apply_into(out, x);
        }
    }
}
