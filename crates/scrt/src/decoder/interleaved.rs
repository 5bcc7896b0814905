//! Decoding s words together, up to a joint weight of s·(n − K)/(s + 1).
//!
//! Horizontally, one V solves all s key equations. Vertically, Y_i = f_i + u_i·D for one right
//! divisor with M = A·D. Then Y_i·M⁻¹·A = f_i·D⁻¹ + u_i as series in 1/X, so A is a recurrence on
//! the right for the top n − K terms of every Y_i·M⁻¹. In the opposite ring that is the horizontal
//! system again.
//!
//! A solution is returned only once it is checked, and only if its locator has the least degree of
//! all. Any other codewords at that distance or less would give a locator too, so there are none.

use gf::Field;
use orepoly::OrePoly;
use orepoly::internal::Workspace;

use super::key_equation::{Coefficients, KeyEquation, least_solution};

/// The locator V or A, and the messages.
pub(super) type Solution<F> = (Coefficients<F>, Vec<Coefficients<F>>);

/// Tries the least solution at the full radius. An error of a lower weight has more equations to
/// meet, so if that fails, it tries the lowest weight whose system has a solution.
fn search<F: Field>(
    work: &mut Workspace<F>,
    tops: &[&[F::Element]],
    tail: &[F::Element],
    mut check: impl FnMut(&[F::Element]) -> Option<Solution<F>>,
) -> Option<Solution<F>> {
    let mut high = tops.len() * tail.len() / (tops.len() + 1);
    let first = least_solution(work, tops, tail, high)?;
    check(&first).or_else(|| {
        let (mut low, mut lowest) = (first.len() - 1, None);
        while low < high {
            let middle = low.midpoint(high);
            match least_solution(work, tops, tail, middle) {
                Some(v) => (high, lowest) = (middle, Some(v)),
                None => low = middle + 1,
            }
        }
        check(&lowest?)
    })
}

impl<F: Field> KeyEquation<'_, F> {
    pub(super) fn horizontal(
        &self,
        work: &mut Workspace<F>,
        lifts: &[Coefficients<F>],
    ) -> Option<Solution<F>> {
        let tops: Vec<_> = lifts.iter().map(|y| self.top(y)).collect();
        search(&mut Workspace::new(work.ring()), &tops, self.tail(), |v| {
            let message = |y: &Coefficients<F>| {
                let q = self.product(work, v, y);
                let message = self.message(work, v, &q);
                work.give([q]);
                message
            };
            Some((v.to_vec(), lifts.iter().map(message).collect::<Option<_>>()?))
        })
    }

    pub(super) fn vertical(
        &self,
        work: &mut Workspace<F>,
        lifts: &[Coefficients<F>],
    ) -> Option<Solution<F>> {
        let (ring, redundancy) = (work.ring().clone(), self.redundancy());
        let opposite = ring.opposite();
        let series = |y: &Coefficients<F>| {
            // The quotient of X^(n−K)·Y by M.
            let mut shifted = work.zeros(redundancy + self.top(y).len());
            work.twist_into(&mut shifted[redundancy..], self.top(y), redundancy as i64);
            let quotient = work.div_rem(&mut shifted, &self.modulus[self.dimension..]);
            work.give([shifted]);
            ring.adjoint(&OrePoly::new(quotient))
        };
        let series: Vec<_> = lifts.iter().map(series).collect();
        let tops: Vec<_> = series.iter().map(OrePoly::coefficients).collect();
        search(&mut Workspace::new(&opposite), &tops, &vec![ring.field().zero(); redundancy], |v| {
            let locator = opposite.adjoint(&OrePoly::new(v)).into_coefficients();
            let divisor = work.exact_left_quotient(self.modulus, &locator)?;
            let message = |y: &Coefficients<F>| {
                let mut f = work.copy(y);
                work.reduce(&mut f, &divisor);
                (f.len() <= self.dimension).then_some(f)
            };
            let messages = lifts.iter().map(message).collect::<Option<_>>();
            work.give([divisor]);
            Some((locator, messages?))
        })
    }
}
