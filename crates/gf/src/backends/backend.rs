//! What a representation of fields must provide.

use crate::kernels::Term;
use crate::{FieldSpec, Kernels, U256};

/// What a back end's operations cost, as the lengths from which it pays to save products. The
/// cheaper a product is beside a sum, the later they come.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Splitting a convolution, by its shorter operand.
    pub split_product: usize,
    /// A convolution by transforms, by its shorter operand.
    pub transform: usize,
    /// Splitting a division, by its quotient.
    pub split_division: usize,
    /// Splitting a run of Euclid's algorithm, by its number of steps.
    pub split_euclid: usize,
    /// The side of the largest matrix that beats a tree of convolutions.
    pub dense_map: usize,
    /// The side of the matrices at the leaves of such a tree.
    pub dense_leaf: usize,
    /// Whether two sums cost less than one product. The back end then has [`Backend::add_pairs`].
    pub multiplies_in_pairs: bool,
}

/// The arithmetic of one representation.
///
/// The wrapper checks the arguments: slices have equal lengths, a power of Frobenius lies in
/// 1..m, an integer is below q, and zero is not inverted. No method may panic on an element of
/// another field.
pub trait Backend: Sized {
    type Element: Copy + Default + Eq;

    /// `cargo bench --bench layers -- cutoff` times both sides of each.
    const COSTS: Costs;

    /// The back end for `spec`, if it covers that field.
    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self>;
    fn element(&self, integer: U256) -> Self::Element;
    /// The low 256 bits of the integer of x.
    fn integer(&self, x: Self::Element) -> U256;
    fn contains(&self, x: Self::Element) -> bool;
    fn add(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn sub(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn mul(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn inv(&self, x: Self::Element) -> Self::Element;
    fn frobenius(&self, x: Self::Element, power: usize) -> Self::Element;
    fn dot(&self, x: &[Self::Element], y: &[Self::Element]) -> Self::Element;
    fn add_combination(&self, sum: &mut [Self::Element], terms: &[Term<'_, Self::Element>]);

    /// The limbs of the integer of x above those of [`Backend::integer`].
    #[inline]
    fn high_limbs(_x: &mut Self::Element) -> &mut [u64] {
        &mut []
    }

    /// The coefficient of a^`at` in x, for `at` below the degree.
    fn digit(&self, x: Self::Element, at: usize) -> u64;

    /// y + digit·x, for a digit below p.
    #[inline(never)]
    fn add_multiple(&self, y: Self::Element, digit: u64, x: Self::Element) -> Self::Element {
        self.add(y, self.mul(self.element(digit.into()), x))
    }

    /// sum += x·matrix, plus a bias that depends on the matrix alone: see `FixedMatrix`.
    fn add_pairs(
        &self,
        _sum: &mut [Self::Element],
        _x: &[Self::Element],
        _panels: &[Self::Element],
    ) {
        unreachable!("this back end multiplies by rows");
    }

    fn frobenius_into(&self, out: &mut [Self::Element], x: &[Self::Element], power: usize) {
        out.iter_mut().zip(x).for_each(|(out, &x)| *out = self.frobenius(x, power));
    }
}
