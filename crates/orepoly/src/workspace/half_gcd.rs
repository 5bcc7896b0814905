//! The half-gcd, in O(M(k)) products for a descent of k degrees with Karatsuba's M.
//!
//! The quotients of a descent by k depend only on the top 2k + 1 coefficients. Dropping the others
//! divides by a power of X on the right, which twists nothing, so the commutative algorithm (von
//! zur Gathen and Gerhard's "fast extended Euclid") carries over as it is.

use gf::Field;

use super::{Cofactors, Workspace};

impl<F: Field> Workspace<F> {
    /// The cofactors of Euclid on (a, b), stopped at the first remainder of degree below `stop`.
    pub fn cofactors(&mut self, a: &[F::Element], b: &[F::Element], stop: usize) -> Cofactors<F> {
        if b.len() <= stop {
            return self.identity();
        }
        if a.len() <= b.len() {
            let (identity, a) = (self.identity(), self.copy(a));
            return self.after_one_division(identity, a, b, stop);
        }
        let (descent, unused) = (a.len() - 1 - stop, (2 * stop).saturating_sub(a.len() - 1));
        let (a, b, stop) = (&a[unused..], &b[unused..], stop - unused);
        if descent < self.cutoffs.gcd {
            return self.quadratic_cofactors(a, b, stop);
        }
        let middle = stop + descent.div_ceil(2);
        let first = self.cofactors(a, b, middle);
        let [r0, r1] = self.remainders(&first, a, b, middle);
        if r1.len() <= stop {
            self.give([r0, r1]);
            return first;
        }
        let matrix = self.after_one_division(first, r0, &r1, stop);
        self.give([r1]);
        matrix
    }

    /// Goes on from remainders (r0, r1) that have the cofactors `first`.
    fn after_one_division(
        &mut self,
        first: Cofactors<F>,
        mut r0: Vec<F::Element>,
        r1: &[F::Element],
        stop: usize,
    ) -> Cofactors<F> {
        let quotient = self.div_rem(&mut r0, r1);
        let (minus_q, one) = (self.negated(&quotient), [self.ring.field().one()]);
        let [old, new] = first;
        let next = [0, 1]
            .map(|j| self.sum_of_products(&[(&one, &old[j]), (&minus_q, &new[j])], usize::MAX));
        self.give(old.into_iter().chain([quotient, minus_q]));

        let rest = self.cofactors(r1, &r0, stop);
        let matrix = rest.each_ref().map(|[u, v]| {
            [0, 1].map(|j| self.sum_of_products(&[(u, &new[j]), (v, &next[j])], usize::MAX))
        });
        self.give(rest.into_iter().flatten().chain(new).chain(next).chain([r0]));
        matrix
    }

    /// The two remainders that cofactors stopped below `stop` stand for.
    pub fn remainders(
        &mut self,
        [[u0, v0], [u1, v1]]: &Cofactors<F>,
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> [Vec<F::Element>; 2] {
        // deg r0 = deg a − deg v1, unless r0 is a or b itself.
        let length = if u0.is_empty() { b.len() } else { (a.len() + 1).saturating_sub(v1.len()) };
        [
            self.sum_of_products(&[(u0, a), (v0, b)], length),
            self.sum_of_products(&[(u1, a), (v1, b)], stop),
        ]
    }

    /// The gcrd, up to a constant. It keeps no cofactors from one halving to the next.
    pub fn gcd(&mut self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        let (mut a, mut b) = (self.copy(a), self.copy(b));
        while !b.is_empty() {
            self.reduce(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
            if a.len() / 4 < self.cutoffs.gcd {
                let gcd = self.quadratic_gcd(&a, &b);
                self.give([a, b]);
                return gcd;
            }
            let half = a.len() / 2;
            let matrix = self.cofactors(&a, &b, half);
            let [r0, r1] = self.remainders(&matrix, &a, &b, half);
            self.give(matrix.into_iter().flatten().chain([a, b]));
            (a, b) = (r0, r1);
        }
        self.give([b]);
        a
    }

    fn identity(&mut self) -> Cofactors<F> {
        let one = [self.ring.field().one()];
        [[self.copy(&one), self.zeros(0)], [self.zeros(0), self.copy(&one)]]
    }
}
