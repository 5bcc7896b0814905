//! Right division: term by term, by halves of the quotient (Burnikel and Ziegler's scheme), or by a
//! reciprocal.

use gf::Field;
use gf::internal::{Buffer, trim};

use super::Arithmetic;

/// How many twists of a divisor are held at once.
const TWISTS: usize = 16;

/// A divisor b of degree d, with what every division by it needs.
#[derive(Debug)]
pub struct Divisor<F: Field> {
    /// The c for which c·b is monic. Dividing by that needs no product to find a term.
    scale: F::Element,
    /// X^d − c·b.
    tail: Buffer<F>,
    /// Terms of the reciprocal of c·b, or none.
    reciprocal: Buffer<F>,
}

impl<F: Field> Arithmetic<'_, F> {
    /// Prepares b for many divisions, with quotients of up to this length.
    pub fn divisor(&self, b: &[F::Element], length: usize) -> Divisor<F> {
        let (degree, scale) = (b.len() - 1, self.ring.inverse_of_leading(b));
        let (mut tail, mut reciprocal) = (Buffer::<F>::zeros(degree), Buffer::default());
        self.field().axpy(&mut tail, self.field().neg(scale), &b[..degree]);
        if length.min(degree) >= self.cutoffs.reciprocal {
            reciprocal = self.reciprocal(&tail, length.min(degree));
        }
        Divisor { scale, tail, reciprocal }
    }

    /// Replaces a by the r of a = q·b + r, trimmed, and returns q.
    pub fn div_rem(&self, a: &mut Buffer<F>, b: &[F::Element]) -> Buffer<F> {
        if a.len() < b.len() {
            trim(a);
            return Buffer::default();
        }
        // For one division, two blocks cost less than the last step of Newton's iteration.
        self.divide(a, &self.divisor(b, (a.len() + 1 - b.len()).div_ceil(2)))
    }

    /// [`Arithmetic::div_rem`] by a prepared divisor.
    pub fn divide(&self, a: &mut Buffer<F>, divisor: &Divisor<F>) -> Buffer<F> {
        let &Divisor { scale, ref tail, ref reciprocal } = divisor;
        let (degree, length) = (tail.len().min(a.len()), a.len().saturating_sub(tail.len()));
        if length < self.cutoffs.division {
            self.by_terms(a, degree, tail);
        } else {
            let (remainder, quotient) = a.split_at_mut(degree);
            if reciprocal.is_empty() || length < self.cutoffs.reciprocal {
                self.by_halves(quotient, tail);
            } else {
                self.by_reciprocal(quotient, tail, reciprocal);
            }
            self.mul_add(remainder, 0, quotient, tail);
        }
        let mut quotient = Buffer::<F>::copy(&a[degree..]);
        let (ring, field) = (self.ring, self.field());
        if scale != field.one() {
            let twists = std::iter::successors(Some(scale), |&c| Some(ring.theta(c, 1)));
            quotient.iter_mut().zip(twists).for_each(|(q, c)| *q = field.mul(*q, c));
        }
        a.truncate(degree);
        trim(a);
        quotient.trimmed()
    }

    /// Replaces a by a mod b, trimmed.
    pub fn reduce(&self, a: &mut Buffer<F>, b: &[F::Element]) {
        self.div_rem(a, b);
    }

    /// Turns a\[first..\] into the quotient. What lies before it takes its share of the remainder.
    fn by_terms(&self, a: &mut [F::Element], first: usize, tail: &[F::Element]) {
        let (order, stride) = (self.ring.order(), tail.len());
        let slots = if order == 1 { 0 } else { order.min(TWISTS).min(a.len() - first) };
        let (mut table, mut held) = (Buffer::<F>::zeros(slots * stride), None);
        for top in (first..a.len()).rev() {
            let (factor, unused) = (a[top], stride.saturating_sub(top));
            let mut row = tail;
            if order > 1 {
                // The powers descend, but θ alone is the cheap one, so they are made in runs.
                let power = (top - first) % order;
                let (base, slot) = (power - power % slots, power % slots);
                if held.replace(base) != Some(base) {
                    self.twist_into(&mut table[unused..stride], &tail[unused..], base as i64);
                    for next in 1..if slots == order { slots } else { slot + 1 } {
                        let (done, rest) = table.split_at_mut(next * stride);
                        let before = &done[(next - 1) * stride + unused..];
                        self.twist_into(&mut rest[unused..stride], before, 1);
                    }
                }
                row = &table[slot * stride..][..stride];
            }
            self.field().axpy(&mut a[top + unused - stride..top], factor, &row[unused..]);
        }
    }

    /// Turns the top coefficients of a dividend into the quotient, which depends on no others.
    pub(super) fn by_halves(&self, top: &mut [F::Element], tail: &[F::Element]) {
        let tail = &tail[tail.len().saturating_sub(top.len())..];
        if top.len() < self.cutoffs.division {
            return self.by_terms(top, 0, tail);
        }
        // q = q1·X^h + q0, and X^h·b = θ^h(b)·X^h.
        let (low, high) = top.split_at_mut(top.len() / 2);
        let twisted = self.twisted(tail, low.len() as i64);
        self.by_halves(high, &twisted);
        self.carry_down(low, high, &twisted);
        self.by_halves(low, tail);
    }

    /// Adds to the coefficients just below some terms of a quotient what those terms leave there.
    pub(super) fn carry_down(
        &self,
        below: &mut [F::Element],
        quotient: &[F::Element],
        tail: &[F::Element],
    ) {
        let (unreached, start) =
            (below.len().saturating_sub(tail.len()), tail.len().saturating_sub(below.len()));
        self.mul_add(&mut below[unreached..], start, quotient, tail);
    }
}
