//! The half-gcd, in O(M(k)) products for a descent of k degrees with Karatsuba's M.
//!
//! The quotients of a descent by k depend only on the top 2k + 1 coefficients. Dropping the others
//! divides by a power of X on the right, which twists nothing, so the commutative algorithm (von
//! zur Gathen and Gerhard's "fast extended Euclid") carries over as it is.

use gf::Field;
use gf::internal::Buffer;

use super::{Arithmetic, Cofactors};

impl<F: Field> Arithmetic<'_, F> {
    /// The cofactors of the last remainder of Euclid on (a, b) whose degree is at least `stop`, and
    /// those of the next.
    pub fn cofactors(&self, a: &[F::Element], b: &[F::Element], stop: usize) -> [Cofactors<F>; 2] {
        if b.len() <= stop {
            return self.identity();
        }
        if a.len() <= b.len() {
            return self.after_one_division(self.identity(), Buffer::copy(a), b, stop);
        }
        let (descent, unused) = (a.len() - 1 - stop, (2 * stop).saturating_sub(a.len() - 1));
        let (a, b, stop) = (&a[unused..], &b[unused..], stop - unused);
        if descent < self.cutoffs.gcd {
            return self.quadratic_cofactors(a, b, stop);
        }
        let middle = stop + descent.div_ceil(2);
        let first = self.cofactors(a, b, middle);
        let [r0, r1] = self.remainders(&first, a, b, middle);
        if r1.len() <= stop { first } else { self.after_one_division(first, r0, &r1, stop) }
    }

    /// Goes on from the remainders r0 and r1, whose cofactors are `old` and `new`.
    fn after_one_division(
        &self,
        [old, new]: [Cofactors<F>; 2],
        mut r0: Buffer<F>,
        r1: &[F::Element],
        stop: usize,
    ) -> [Cofactors<F>; 2] {
        let quotient = self.div_rem(&mut r0, r1);
        let step = Cofactors { u: self.one(), v: self.negated(&quotient) };
        let next = self.compose(&step, &old, &new);
        let [before, last] = self.cofactors(r1, &r0, stop);
        [self.compose(&before, &new, &next), self.compose(&last, &new, &next)]
    }

    /// u·first + v·second.
    fn compose(
        &self,
        Cofactors { u, v }: &Cofactors<F>,
        first: &Cofactors<F>,
        second: &Cofactors<F>,
    ) -> Cofactors<F> {
        Cofactors {
            u: self.sum_of_products(&[(u, &first.u), (v, &second.u)], usize::MAX),
            v: self.sum_of_products(&[(u, &first.v), (v, &second.v)], usize::MAX),
        }
    }

    /// The two remainders that cofactors stopped below `stop` stand for.
    pub fn remainders(
        &self,
        [old, new]: &[Cofactors<F>; 2],
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> [Buffer<F>; 2] {
        // deg r0 = deg a − deg v1, unless r0 is a or b itself.
        let length =
            if old.u.is_empty() { b.len() } else { (a.len() + 1).saturating_sub(new.v.len()) };
        [
            self.sum_of_products(&[(&old.u, a), (&old.v, b)], length),
            self.sum_of_products(&[(&new.u, a), (&new.v, b)], stop),
        ]
    }

    /// The gcrd, up to a constant. It keeps no cofactors from one halving to the next.
    pub fn gcd(&self, a: &[F::Element], b: &[F::Element]) -> Buffer<F> {
        let (mut a, mut b) = (Buffer::copy(a), Buffer::copy(b));
        while !b.is_empty() {
            self.reduce(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
            if a.len() / 4 < self.cutoffs.gcd {
                return self.quadratic_gcd(&a, &b);
            }
            let half = a.len() / 2;
            [a, b] = self.remainders(&self.cofactors(&a, &b, half), &a, &b, half);
        }
        a
    }

    fn identity(&self) -> [Cofactors<F>; 2] {
        let zero = Buffer::default;
        [Cofactors { u: self.one(), v: zero() }, Cofactors { u: zero(), v: self.one() }]
    }
}
