//! The quadratic Euclidean algorithm, without inversions and on no more coefficients than count.
//!
//! Each step scales the older remainder instead of dividing by the newer one's leading
//! coefficient. To find the cofactors at a stop below degree s, a remainder that follows one of
//! degree d is needed only from degree 2s − d up.

use gf::Field;

use super::{Cofactors, Workspace, trim, trimmed};

/// Two consecutive rows of the algorithm, with room for the next one and for a twist.
/// Cofactors are interleaved, u_0, v_0, u_1, …, so that one pass serves both.
#[derive(Default)]
struct Rows<E> {
    old: Vec<E>,
    new: Vec<E>,
    next: Vec<E>,
    twisted: Vec<E>,
}

/// What a descent works out. Each value is the number of cofactors that it carries along.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Remainders = 0,
    RemaindersAndV = 1,
    Cofactors = 2,
}

/// next = keep·old + shifted·X^gap·new + plain·new.
struct Step<E> {
    keep: E,
    shifted: E,
    plain: E,
}

impl<F: Field> Workspace<F> {
    /// The cofactors of Euclid on (a, b) stopped below degree `stop`, where deg a > deg b ≥ stop.
    pub(super) fn quadratic_cofactors(
        &mut self,
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> Cofactors<F> {
        let (zero, one) = (self.ring.field().zero(), self.ring.field().one());
        let mut remainders = self.rows(a, b, a.len());
        let mut cofactors = self.rows(&[one], &[zero, one], 2 * (a.len() - stop));
        self.descend(&mut remainders, &mut cofactors, Wanted::Cofactors, stop);
        let matrix = [&cofactors.old, &cofactors.new].map(|row| {
            [0, 1].map(|column| {
                let mut entry = self.buffer(row.len() / 2);
                entry.extend(row[column..].iter().step_by(2));
                trim(&mut entry);
                entry
            })
        });
        for rows in [remainders, cofactors] {
            self.give([rows.old, rows.new, rows.next, rows.twisted]);
        }
        matrix
    }

    /// The first remainder u·a + v·b of degree below `stop`, as \[v, remainder\], where
    /// deg a > deg b. With few coefficients below those that the quotients depend on, this beats
    /// the cofactors and their products.
    pub fn quadratic_remainder(
        &mut self,
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> [Vec<F::Element>; 2] {
        let mut remainders = self.rows(a, b, a.len());
        let mut cofactors = self.rows(&[], &[self.ring.field().one()], a.len() + 1 - stop);
        let [_, length] =
            self.descend(&mut remainders, &mut cofactors, Wanted::RemaindersAndV, stop);
        remainders.new.truncate(length);
        trim(&mut cofactors.new);
        [cofactors, remainders].map(|rows| {
            self.give([rows.old, rows.next, rows.twisted]);
            rows.new
        })
    }

    /// The gcrd up to a constant, where deg a > deg b.
    pub(super) fn quadratic_gcd(&mut self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        let mut rows = self.rows(a, b, a.len());
        let [length, _] = self.descend(&mut rows, &mut Rows::default(), Wanted::Remainders, 0);
        rows.old.truncate(length);
        self.give([rows.new, rows.next, rows.twisted]);
        rows.old
    }

    fn rows(&mut self, old: &[F::Element], new: &[F::Element], width: usize) -> Rows<F::Element> {
        let [mut first, mut second, next, twisted] = [(); 4].map(|()| self.zeros(width));
        first[..old.len()].copy_from_slice(old);
        second[..new.len()].copy_from_slice(new);
        Rows { old: first, new: second, next, twisted }
    }

    /// Runs until the new remainder has degree below `stop`, and returns the two lengths.
    fn descend(
        &self,
        r: &mut Rows<F::Element>,
        cofactors: &mut Rows<F::Element>,
        wanted: Wanted,
        stop: usize,
    ) -> [usize; 2] {
        let (field, total, columns) = (self.ring.field(), r.old.len(), wanted as usize);
        let (mut old_length, mut length) = (total, trimmed(&r.new).len());
        while length > stop {
            let degree = length - 1;
            let low =
                if wanted == Wanted::Cofactors { (2 * stop).saturating_sub(degree) } else { 0 };
            // The cofactors of the next remainder have degree deg a − degree.
            let width = columns * (total - degree);
            while old_length >= length {
                let gap = old_length - length;
                self.shift(r, low..old_length, gap, gap);
                let (top, pivot) = (r.old[old_length - 1], r.twisted[old_length - 1]);
                let mut step = Step { keep: pivot, shifted: field.neg(top), plain: field.zero() };
                old_length -= 1;
                if gap == 1 {
                    // The usual case: both terms of the quotient in one pass.
                    let lead = r.new[degree];
                    let plain = field
                        .sub(field.mul(top, r.twisted[degree]), field.mul(pivot, r.old[degree]));
                    step = Step {
                        keep: field.mul(lead, pivot),
                        shifted: field.mul(lead, step.shifted),
                        plain,
                    };
                    old_length -= 1;
                }
                self.combine(r, low..old_length, &step);
                if columns > 0 {
                    self.shift(cofactors, 0..width, gap, columns * gap);
                    self.combine(cofactors, 0..width, &step);
                }
                old_length = low + trimmed(&r.old[low..old_length]).len();
            }
            std::mem::swap(&mut old_length, &mut length);
            std::mem::swap(&mut r.old, &mut r.new);
            std::mem::swap(&mut cofactors.old, &mut cofactors.new);
        }
        [old_length, length]
    }

    /// twisted ← X^gap·new on this range, where a power of X moves an entry by `distance`.
    #[inline]
    fn shift(
        &self,
        rows: &mut Rows<F::Element>,
        range: std::ops::Range<usize>,
        gap: usize,
        distance: usize,
    ) {
        let first = range.start.max(distance);
        rows.twisted[range.start..first].fill(F::Element::default());
        let source = &rows.new[first - distance..range.end - distance];
        self.twist_into(&mut rows.twisted[first..range.end], source, gap as i64);
    }

    /// old ← the step's combination, on this range.
    #[inline]
    fn combine(
        &self,
        rows: &mut Rows<F::Element>,
        range: std::ops::Range<usize>,
        step: &Step<F::Element>,
    ) {
        let terms =
            [(step.keep, &rows.old), (step.shifted, &rows.twisted), (step.plain, &rows.new)]
                .map(|(factor, row)| (factor, &row[range.clone()]));
        let next = &mut rows.next[range];
        next.fill_with(Default::default);
        self.ring.field().add_combination(next, &terms);
        std::mem::swap(&mut rows.old, &mut rows.next);
    }
}
