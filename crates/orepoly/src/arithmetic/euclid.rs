//! The quadratic Euclidean algorithm, without inversions and on no more coefficients than count.
//!
//! Each step scales the older remainder instead of dividing by the newer one's leading
//! coefficient. To find the cofactors at a stop below degree s, a remainder that follows one of
//! degree d is needed only from degree 2s − d up.

use gf::Field;
use gf::internal::{Buffer, trimmed};

use super::{Arithmetic, Cofactors};

/// Two consecutive rows of the algorithm, with room for the next one and for a twist.
/// Cofactors are interleaved, u_0, v_0, u_1, …, so that one pass serves both.
struct Rows<F: Field> {
    old: Buffer<F>,
    new: Buffer<F>,
    next: Buffer<F>,
    twisted: Buffer<F>,
}

impl<F: Field> Rows<F> {
    fn new(old: &[F::Element], new: &[F::Element], width: usize) -> Self {
        let (old, new) = (Buffer::padded(old, width), Buffer::padded(new, width));
        Self { old, new, next: Buffer::zeros(width), twisted: Buffer::zeros(width) }
    }
}

/// A remainder u·a + v·b of Euclid on (a, b), with its cofactor of b.
#[derive(Debug)]
pub struct Remainder<F: Field> {
    /// The remainder.
    pub value: Buffer<F>,
    /// The cofactor of b.
    pub v: Buffer<F>,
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

impl<F: Field> Arithmetic<'_, F> {
    /// The cofactors of Euclid on (a, b) stopped below degree `stop`, where deg a > deg b ≥ stop.
    pub(super) fn quadratic_cofactors(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> [Cofactors<F>; 2] {
        let (zero, one) = (self.field().zero(), self.field().one());
        let mut cofactors = Rows::new(&[one], &[zero, one], 2 * (a.len() - stop));
        self.descend(&mut Rows::new(a, b, a.len()), &mut cofactors, Wanted::Cofactors, stop);
        let every_other = |row: &[F::Element]| {
            let mut entries = Buffer::with_capacity(row.len().div_ceil(2));
            entries.extend(row.iter().step_by(2));
            entries.trimmed()
        };
        [&cofactors.old, &cofactors.new]
            .map(|row| Cofactors { u: every_other(row), v: every_other(&row[1..]) })
    }

    /// The first remainder of degree below `stop`, where deg a > deg b. With few coefficients below
    /// those that the quotients depend on, this beats the cofactors and their products.
    pub fn quadratic_remainder(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        stop: usize,
    ) -> Remainder<F> {
        let mut remainders = Rows::new(a, b, a.len());
        let mut cofactors = Rows::new(&[], &[self.field().one()], a.len() + 1 - stop);
        let [_, length] =
            self.descend(&mut remainders, &mut cofactors, Wanted::RemaindersAndV, stop);
        remainders.new.truncate(length);
        Remainder { value: remainders.new, v: cofactors.new.trimmed() }
    }

    /// The gcrd up to a constant, where deg a > deg b.
    pub(super) fn quadratic_gcd(&self, a: &[F::Element], b: &[F::Element]) -> Buffer<F> {
        let mut rows = Rows::new(a, b, a.len());
        let [length, _] =
            self.descend(&mut rows, &mut Rows::new(&[], &[], 0), Wanted::Remainders, 0);
        rows.old.truncate(length);
        rows.old
    }

    /// Runs until the new remainder has degree below `stop`, and returns the two lengths.
    fn descend(
        &self,
        r: &mut Rows<F>,
        cofactors: &mut Rows<F>,
        wanted: Wanted,
        stop: usize,
    ) -> [usize; 2] {
        let (field, total, columns) = (self.field(), r.old.len(), wanted as usize);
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
        rows: &mut Rows<F>,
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
    fn combine(&self, rows: &mut Rows<F>, range: std::ops::Range<usize>, step: &Step<F::Element>) {
        let terms =
            [(step.keep, &rows.old), (step.shifted, &rows.twisted), (step.plain, &rows.new)]
                .map(|(factor, row)| (factor, &row[range.clone()]));
        let next = &mut rows.next[range];
        next.fill_with(Default::default);
        self.field().add_combination(next, &terms);
        std::mem::swap(&mut rows.old, &mut rows.next);
    }
}
