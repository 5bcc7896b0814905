//! Right division by two products, from a reciprocal of the divisor that Newton's iteration finds.
//!
//! For a monic b of degree d, the reciprocal is the top of the series X^d·b⁻¹ in X⁻¹. With k
//! terms it is stored as the polynomial J for which the series is J·X^(1−k) + ….

use gf::Field;
use gf::internal::Buffer;

use super::Arithmetic;

impl<F: Field> Arithmetic<'_, F> {
    /// So many terms of the reciprocal of X^d − `tail`, at least one.
    pub(super) fn reciprocal(&self, tail: &[F::Element], length: usize) -> Buffer<F> {
        let (tail, shift) = (&tail[tail.len().saturating_sub(length)..], 1 - length as i64);
        // J is the quotient of X^(d+k−1) by θ^(1−k)(b).
        let (mut terms, tail_there) = (Buffer::<F>::zeros(length), self.twisted(tail, shift));
        if length < self.cutoffs.reciprocal.max(4) / 2 {
            terms[length - 1] = self.field().one();
            self.by_halves(&mut terms, &tail_there);
            return terms;
        }
        let (low, high) = terms.split_at_mut(length / 2);
        high.copy_from_slice(&self.reciprocal(tail, high.len()));
        self.carry_down(low, high, &self.twisted(&tail_there, low.len() as i64));
        self.divide_block(low, high, shift);
        terms
    }

    /// Turns the top coefficients of a dividend into the quotient, by blocks as long as the
    /// reciprocal.
    pub(super) fn by_reciprocal(
        &self,
        mut top: &mut [F::Element],
        tail: &[F::Element],
        reciprocal: &[F::Element],
    ) {
        while !top.is_empty() {
            let (low, block) = top.split_at_mut(top.len().saturating_sub(reciprocal.len()));
            self.divide_block(block, reciprocal, low.len() as i64);
            if !low.is_empty() {
                self.carry_down(low, block, &self.twisted(tail, low.len() as i64));
            }
            top = low;
        }
    }

    /// Turns top coefficients, no more than the reciprocal has, into their quotient by θ^power(b).
    fn divide_block(&self, block: &mut [F::Element], reciprocal: &[F::Element], power: i64) {
        let reciprocal = self.twisted(&reciprocal[reciprocal.len() - block.len()..], power);
        let dividend = Buffer::<F>::copy(block);
        block.fill_with(Default::default);
        self.mul_add(block, dividend.len() - 1, &dividend, &reciprocal);
    }
}
