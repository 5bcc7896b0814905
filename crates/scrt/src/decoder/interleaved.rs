//! Decoding s words together, up to a joint weight of s·(n − K)/(s + 1).
//!
//! Horizontally, one V solves all s key equations. Vertically, Y_i = f_i + u_i·D for one right
//! divisor with M = A·D. Then Y_i·M⁻¹·A = f_i·D⁻¹ + u_i as series in 1/X, so A is a recurrence on
//! the right for the top n − K terms of every Y_i·M⁻¹. In the opposite ring that is the horizontal
//! system again.
//!
//! A solution is returned only once it is checked, and only if its locator has the least degree of
//! all. Any other codewords at that distance or less would give a locator too, so there are none.
//!
//! Row reduction finds that locator in O(s·n²). The stacked linear system of the paper's
//! Algorithm 4 finds the same one in O(s·n³).

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::Arithmetic;

use super::Algorithm;
use super::kernel::least_solution;
use super::key_equation::{Candidate, KeyEquation};

/// Tries the least solution at the full radius. An error of a lower weight has more equations to
/// meet, so if that fails, it tries the lowest weight whose system has a solution.
fn by_kernels<F: Field>(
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
    pub(super) fn horizontal(
        &self,
        lifts: &[Buffer<F>],
        algorithm: Algorithm,
    ) -> Option<Candidate<F>> {
        let arithmetic = &self.arithmetic;
        if algorithm == Algorithm::Linear {
            let tops: Vec<_> = lifts.iter().map(|y| self.top(y)).collect();
            return by_kernels(arithmetic, &tops, self.tail(), |v| {
                Candidate::of_all(v, lifts.iter().map(|y| self.message(v, &self.product(v, y))))
            });
        }
        // Y·M⁻¹ = S·X^(−L) + …, where L = n − K. So U is the part of V·S from degree L up.
        let length = self.redundancy();
        let series =
            |y: &Buffer<F>| arithmetic.twisted(self.series(y).coefficients(), -(length as i64));
        let series: Vec<_> = lifts.iter().map(|y| OrePoly::new(series(y))).collect();
        let adjoints: Vec<_> = series.iter().map(|s| arithmetic.ring.adjoint(s)).collect();
        let v = self.least_recurrence(arithmetic, &adjoints)?;
        let message = |(y, s): (&Buffer<F>, &OrePoly<F>)| {
            let mut u = Buffer::<F>::zeros(v.len() - 1);
            arithmetic.mul_add(&mut u, length, &v, s.coefficients());
            let terms = [(&v[..], &y[..]), (&arithmetic.negated(&u), self.m())];
            self.message(&v, &arithmetic.sum_of_products(&terms, self.dimension + u.len()))
        };
        Candidate::of_all(&v, lifts.iter().zip(&series).map(message))
    }

    pub(super) fn vertical(
        &self,
        lifts: &[Buffer<F>],
        algorithm: Algorithm,
    ) -> Option<Candidate<F>> {
        let (arithmetic, ring) = (&self.arithmetic, self.arithmetic.ring.opposite());
        let check = |v: &[F::Element]| {
            let locator = ring.adjoint(&OrePoly::new(v));
            let divisor = arithmetic.exact_left_quotient(self.m(), locator.coefficients())?;
            let message = |y: &Buffer<F>| {
                let mut f = Buffer::copy(y);
                arithmetic.reduce(&mut f, &divisor);
                (f.len() <= self.dimension).then_some(f)
            };
            Candidate::of_all(locator.coefficients(), lifts.iter().map(message))
        };
        let (opposite, series) = (Arithmetic::new(&ring), lifts.iter().map(|y| self.series(y)));
        if algorithm == Algorithm::Linear {
            let adjoints: Vec<_> = series.map(|s| arithmetic.ring.adjoint(&s)).collect();
            let tops: Vec<_> = adjoints.iter().map(OrePoly::coefficients).collect();
            return by_kernels(&opposite, &tops, &Buffer::<F>::zeros(self.redundancy()), check);
        }
        check(&self.least_recurrence(&opposite, &series.collect::<Vec<_>>())?)
    }

    /// The one locator of least degree within the radius, from the adjoints of the series.
    fn least_recurrence(
        &self,
        arithmetic: &Arithmetic<'_, F>,
        adjoints: &[OrePoly<F>],
    ) -> Option<Buffer<F>> {
        let adjoints: Vec<_> = adjoints.iter().map(OrePoly::coefficients).collect();
        let (words, length) = (adjoints.len(), self.redundancy());
        arithmetic.least_recurrence(&adjoints, length, words * length / (words + 1))
    }

    /// The top n − K terms of Y·M⁻¹: the quotient of X^(n−K)·Y by M.
    fn series(&self, y: &[F::Element]) -> OrePoly<F> {
        let (shift, top) = (self.redundancy(), self.top(y));
        let mut shifted = Buffer::zeros(shift + top.len());
        self.arithmetic.twist_into(&mut shifted[shift..], top, shift as i64);
        OrePoly::new(self.arithmetic.div_rem(&mut shifted, &self.m()[self.dimension..]))
    }
}
