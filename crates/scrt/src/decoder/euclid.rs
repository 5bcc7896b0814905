//! The key equation by Euclid on (M, Y), stopped at the first remainder Q = U·M + V·Y of degree
//! below n − t. The quotients, and so U and V, take only the top n − K coefficients.

use gf::Field;
use gf::internal::Buffer;
use orepoly::internal::{Cofactors, Remainder};

use super::key_equation::{Candidate, KeyEquation};

impl<F: Field> KeyEquation<'_, F> {
    /// The degree that Q stays below.
    fn stop(&self) -> usize {
        self.m().len() - 1 - self.radius()
    }

    /// Takes the cheapest of three ways to the message.
    pub(super) fn by_euclid(&self, y: &[F::Element]) -> Candidate<F> {
        let (arithmetic, cutoffs) = (&self.arithmetic, &self.arithmetic.cutoffs);
        if cutoffs.keeps_remainders(self.dimension, self.radius()) {
            return self.by_whole_remainders(y);
        }
        let [_, cofactors] = arithmetic.cofactors(self.m(), y, self.stop());
        let invertible = !arithmetic.field().is_zero(cofactors.v[0]);
        let message = if invertible && cutoffs.divides_series(self.radius(), self.stop()) {
            self.message_as_series(&cofactors, y)
        } else {
            self.message_as_quotient(&cofactors, y)
        };
        Candidate::of_one_word(cofactors.v, message)
    }

    /// At a low rate, carries the few low coefficients along, so that Euclid ends with Q itself.
    fn by_whole_remainders(&self, y: &[F::Element]) -> Candidate<F> {
        let Remainder { value: q, v } =
            self.arithmetic.quadratic_remainder(self.m(), y, self.stop());
        let message = self.message(&v, &q);
        Candidate::of_one_word(v, message)
    }

    /// f = V⁻¹·(U·M + V·Y).
    fn message_as_quotient(
        &self,
        Cofactors { u, v }: &Cofactors<F>,
        y: &[F::Element],
    ) -> Option<Buffer<F>> {
        self.message(v, &self.arithmetic.sum_of_products(&[(u, self.m()), (v, y)], self.stop()))
    }

    /// f = Y + V⁻¹·U·M as power series, which saves the product V·Y. It needs V_0 ≠ 0.
    fn message_as_series(
        &self,
        Cofactors { u, v }: &Cofactors<F>,
        y: &[F::Element],
    ) -> Option<Buffer<F>> {
        let (arithmetic, length) = (&self.arithmetic, self.stop());
        let mut f =
            self.modulus.low_product(arithmetic, &Buffer::<F>::padded(u, self.radius()), length);
        arithmetic.left_divide_series(&mut f, v, length);
        let known = y.len().min(length);
        arithmetic.field().add_slice(&mut f[..known], &y[..known]);
        Some(f.trimmed()).filter(|f| f.len() <= self.dimension)
    }
}
