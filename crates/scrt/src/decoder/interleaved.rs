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
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::Arithmetic;

use super::kernel::least_solution;
use super::key_equation::{Candidate, KeyEquation};

/// Tries the least solution at the full radius. An error of a lower weight has more equations to
/// meet, so if that fails, it tries the lowest weight whose system has a solution.
fn search<F: Field>(
    arithmetic: &Arithmetic<'_, F>,
    tops: &[&[F::Element]],
    tail: &[F::Element],
    check: impl Fn(&[F::Element]) -> Option<Candidate<F>>,
) -> Option<Candidate<F>> {
    let mut high = tops.len() * tail.len() / (tops.len() + 1);
    let first = least_solution(arithmetic, tops, tail, high)?;
    check(&first).or_else(|| {
        let (mut low, mut lowest) = (first.len() - 1, None);
        while low < high {
            let middle = low.midpoint(high);
            match least_solution(arithmetic, tops, tail, middle) {
                Some(v) => (high, lowest) = (middle, Some(v)),
                None => low = middle + 1,
            }
        }
        check(&lowest?)
    })
}

impl<F: Field> KeyEquation<'_, F> {
    pub(super) fn horizontal(&self, lifts: &[Buffer<F>]) -> Option<Candidate<F>> {
        let tops: Vec<_> = lifts.iter().map(|y| self.top(y)).collect();
        search(&self.arithmetic, &tops, self.tail(), |v| {
            let messages = lifts.iter().map(|y| self.message(v, &self.product(v, y)));
            Some(Candidate {
                messages: Some(messages.collect::<Option<_>>()?),
                locator: Buffer::copy(v),
            })
        })
    }

    pub(super) fn vertical(&self, lifts: &[Buffer<F>]) -> Option<Candidate<F>> {
        let (arithmetic, opposite) = (&self.arithmetic, self.arithmetic.ring.opposite());
        let series: Vec<_> =
            lifts.iter().map(|y| arithmetic.ring.adjoint(&self.series(y))).collect();
        let tops: Vec<_> = series.iter().map(OrePoly::coefficients).collect();
        let tail = Buffer::<F>::zeros(self.redundancy());
        search(&Arithmetic::new(&opposite), &tops, &tail, |v| {
            let locator = Buffer::copy(opposite.adjoint(&OrePoly::new(v)).coefficients());
            let divisor = arithmetic.exact_left_quotient(self.m(), &locator)?;
            let message = |y: &Buffer<F>| {
                let mut f = Buffer::copy(y);
                arithmetic.reduce(&mut f, &divisor);
                (f.len() <= self.dimension).then_some(f)
            };
            Some(Candidate {
                messages: Some(lifts.iter().map(message).collect::<Option<_>>()?),
                locator,
            })
        })
    }

    /// The top n − K terms of Y·M⁻¹: the quotient of X^(n−K)·Y by M.
    fn series(&self, y: &[F::Element]) -> OrePoly<F> {
        let (shift, top) = (self.redundancy(), self.top(y));
        let mut shifted = Buffer::zeros(shift + top.len());
        self.arithmetic.twist_into(&mut shifted[shift..], top, shift as i64);
        OrePoly::new(self.arithmetic.div_rem(&mut shifted, &self.m()[self.dimension..]))
    }
}
