//! The least recurrence that several sequences share, by row reduction on demand.
//!
//! The vectors (V, V·S_1, …, V·S_s), with all but V taken modulo X^L, form a left module. Its
//! plain basis has one row out of place, and the reduction of Mulders and Storjohann cancels that
//! row's leading terms one by one, in s·L steps. Only the column of V is kept, and each term is
//! worked out when its turn comes (Puchinger, Rosenkilde, Li and Sidorenko).
//!
//! A row whose leading term has degree d is held as W = θ^(−d)(V). That term is then a dot product
//! with the adjoint of S, and to cancel it with a multiple X^e of another row twists nothing.

use gf::Field;
use gf::internal::Buffer;

use crate::arithmetic::Arithmetic;

/// The row whose pivot is in the column of one sequence.
struct Held<F: Field> {
    w: Buffer<F>,
    /// The pivot's degree d.
    degree: usize,
    /// −1/θ^(−d) of its leading coefficient.
    factor: F::Element,
}

impl<F: Field> Arithmetic<'_, F> {
    /// The V that has deg (V·S mod X^L) < t for each sequence S, and degree at most t, for the
    /// least t that has one. It is `None` if t is above `most`, or V is not unique up to a constant.
    ///
    /// The sequences are given by their adjoints, and L is `length`. Costs O(s·L·t).
    pub fn least_recurrence(
        &self,
        adjoints: &[&[F::Element]],
        length: usize,
        most: usize,
    ) -> Option<Buffer<F>> {
        let field = self.field();
        let mut columns: Vec<_> = (adjoints.iter())
            .map(|adjoint| {
                let mut reversed = Buffer::<F>::padded(adjoint, length);
                reversed.reverse();
                (reversed, Held::<F> { w: Buffer::default(), degree: length, factor: field.zero() })
            })
            .collect();
        let (mut w, mut spare) = (self.one(), Buffer::<F>::with_capacity(most + 1));
        for seen in 1..=length {
            spare.resize(w.len(), field.zero());
            self.twist_into(&mut spare, &w, 1);
            std::mem::swap(&mut w, &mut spare);
            for (reversed, held) in &mut columns {
                let Some(start) = seen.checked_sub(w.len()) else { break };
                let (leading, degree) = (field.dot(&w, &reversed[start..seen]), length - 1 - start);
                if field.is_zero(leading) {
                    continue;
                }
                let factor = field.mul(leading, held.factor);
                if let Some(shift) = degree.checked_sub(held.degree) {
                    field.axpy(&mut w[shift..][..held.w.len()], factor, &held.w);
                    continue;
                }
                // This row is the lower one, so the two change places.
                spare.clear();
                spare.resize(held.degree - degree, field.zero());
                spare.extend_from_slice(&w);
                if spare.len() > most + 1 {
                    return None;
                }
                field.axpy(&mut spare[..held.w.len()], factor, &held.w);
                std::mem::swap(&mut held.w, &mut w);
                std::mem::swap(&mut w, &mut spare);
                (held.degree, held.factor) = (degree, field.neg(field.inv(leading)?));
            }
        }
        let degree = w.len() - 1;
        let is_unique = columns.iter().all(|(_, held)| held.degree >= degree);
        is_unique.then(|| self.twisted(&w, degree as i64))
    }
}
