//! The half-gcd, in O(M(k) log k) operations for a descent of k degrees, where a product takes M.
//!
//! The quotients of a descent by k depend only on the top 2k + 1 coefficients. Dropping the others
//! divides by a power of X on the right, which twists nothing, so the commutative algorithm (von
//! zur Gathen and Gerhard's "fast extended Euclid") carries over as it is.

use gf::Field;
use gf::internal::{Buffer, trim};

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
        let step = self.negated(&quotient);
        let [u, v] = [(old.u, &new.u), (old.v, &new.v)].map(|(mut sum, new)| {
            let length = sum.len().max((step.len() + new.len()).saturating_sub(1));
            sum.resize(length, self.field().zero());
            self.mul_add(&mut sum, 0, &step, new);
            sum.trimmed()
        });
        let mut entries = [(); 4].map(|()| Buffer::default());
        let columns = [&new.u, &u, &new.v, &v].map(|entry| &entry[..]);
        self.apply(&mut entries, &self.cofactors(r1, &r0, stop), &columns, [usize::MAX; 2]);
        let [u0, u1, v0, v1] = entries;
        [Cofactors { u: u0, v: v0 }, Cofactors { u: u1, v: v1 }]
    }

    /// Sets the entries to those of two rows times some columns, column after column. Each is
    /// trimmed, and has at most the length that is given for its row.
    fn apply(
        &self,
        entries: &mut [Buffer<F>],
        [old, new]: &[Cofactors<F>; 2],
        columns: &[&[F::Element]],
        lengths: [usize; 2],
    ) {
        let rows = [&old.u, &old.v, &new.u, &new.v].map(|entry| &entry[..]);
        let longest = |entries: &[&[F::Element]]| entries.iter().fold(0, |n, x| x.len().max(n));
        let (left, right, most) = (longest(&rows), longest(columns), lengths[0].max(lengths[1]));
        // Each transform serves two products, so they pay sooner.
        if left.min(right) < self.cutoffs.transform / 2 || !self.fits_transform(left, right) {
            for (index, entry) in entries.iter_mut().enumerate() {
                let (row, column) = (&rows[index % 2 * 2..], &columns[index / 2 * 2..]);
                let pairs = [(row[0], column[0]), (row[1], column[1])];
                *entry = self.sum_of_products(&pairs, lengths[index % 2]);
            }
            return;
        }
        for (index, entry) in entries.iter_mut().enumerate() {
            *entry = Buffer::zeros(lengths[index % 2].min(left + right));
        }
        let columns: Vec<_> = columns.iter().map(|entry| &entry[..entry.len().min(most)]).collect();
        let mut windows: Vec<_> = entries.iter_mut().map(|entry| (0, &mut entry[..])).collect();
        self.transform_products(&mut windows, &rows, &columns, 2);
        entries.iter_mut().for_each(|entry| trim(entry));
    }

    /// The two remainders that cofactors stopped below `stop` stand for.
    pub fn remainders(
        &self,
        rows @ [old, new]: &[Cofactors<F>; 2],
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> [Buffer<F>; 2] {
        // deg r0 = deg a − deg v1, unless r0 is a or b itself.
        let length =
            if old.u.is_empty() { b.len() } else { (a.len() + 1).saturating_sub(new.v.len()) };
        let mut remainders = [(); 2].map(|()| Buffer::default());
        self.apply(&mut remainders, rows, &[a, b], [length, stop]);
        remainders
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
