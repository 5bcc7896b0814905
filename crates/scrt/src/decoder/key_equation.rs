//! The key equation V·Y ≡ Q mod M, with deg V ≤ t and deg Q < K + t.
//!
//! If Y is within weight t ≤ (n − K)/2 of a message f, where n = deg M, then Q = V·f. Conversely,
//! Q = V·f with deg f < K gives V·(Y − f) ≡ 0, which proves that f is within deg V of Y.

use std::sync::{Arc, OnceLock};

use gf::Field;
use gf::internal::FixedMatrix;
use linalg::Matrix;
use orepoly::internal::{Workspace, trim};

/// Trimmed coefficients, from the constant term up.
pub(super) type Coefficients<F> = Vec<<F as Field>::Element>;

/// V, and the message if it passes the checks.
pub(super) type Candidate<F> = (Coefficients<F>, Option<Coefficients<F>>);

/// The low coefficients of the X^i·M of one key equation, once a word has needed them.
pub(crate) type Shifts<F> = Arc<OnceLock<FixedMatrix<F>>>;

/// The modulus M, which is monic, and the dimension K ≤ deg M.
#[derive(Clone, Copy)]
pub(super) struct KeyEquation<'a, F: Field> {
    pub(super) modulus: &'a [F::Element],
    pub(super) dimension: usize,
    pub(super) shifts: &'a Shifts<F>,
}

impl<F: Field> KeyEquation<'_, F> {
    pub(super) fn redundancy(&self) -> usize {
        self.modulus.len() - 1 - self.dimension
    }

    /// V and the message by Euclid on (M, Y), stopped below degree n − t. V takes only the top
    /// n − K coefficients, and Q = U·M + V·Y only the low ones.
    pub(super) fn by_euclid(&self, work: &mut Workspace<F>, y: &[F::Element]) -> Candidate<F> {
        let radius = self.redundancy() / 2;
        let stop = self.modulus.len() - 1 - radius;
        if work.cutoffs.keeps_remainders(self.dimension, radius) {
            let solution = work.quadratic_remainder(self.modulus, y, stop);
            return self.candidate(work, solution);
        }
        let [before, [u, v]] = work.cofactors(self.modulus, y, stop);
        let invertible = !work.ring().field().is_zero(v[0]);
        let candidate = if invertible && work.cutoffs.divides_series(radius, stop) {
            let shifts = self.shifts.get_or_init(|| {
                let field = work.ring().field();
                let power = work.ring().monomial(field.one(), stop);
                let rows = work.shifts_mod(&self.modulus[..stop], power.coefficients(), radius);
                FixedMatrix::new(field, stop, rows)
            });
            // f = V⁻¹·Q = Y + V⁻¹·U·M as power series, which saves the product V·Y.
            let (mut f, mut factors) = (work.zeros(stop), work.zeros(radius));
            factors[..u.len()].copy_from_slice(&u);
            shifts.add_product(&mut f, &factors);
            work.give([factors]);
            work.left_divide_series(&mut f, &v, stop);
            let known = y.len().min(stop);
            work.ring().field().add_slice(&mut f[..known], &y[..known]);
            trim(&mut f);
            (v, (f.len() <= self.dimension).then_some(f))
        } else {
            let q = work.sum_of_products(&[(&u, self.modulus), (&v, y)], stop);
            self.candidate(work, [v, q])
        };
        work.give(before.into_iter().chain([u]));
        candidate
    }

    /// V with the message that (V, Q) gives.
    pub(super) fn candidate(
        &self,
        work: &mut Workspace<F>,
        [v, q]: [Coefficients<F>; 2],
    ) -> Candidate<F> {
        let message = self.message(work, &v, &q);
        work.give([q]);
        (v, message)
    }

    /// (V, Q) by the paper's Algorithm 4, with the V of least degree.
    pub(super) fn by_kernel(
        &self,
        work: &mut Workspace<F>,
        y: &[F::Element],
    ) -> Option<[Coefficients<F>; 2]> {
        let v = least_solution(work, &[self.top(y)], self.tail(), self.redundancy() / 2)?;
        Some([work.copy(&v), self.product(work, &v, y)])
    }

    /// The coefficients from degree K up: all that V depends on.
    pub(super) fn top<'y>(&self, y: &'y [F::Element]) -> &'y [F::Element] {
        y.get(self.dimension..).unwrap_or_default()
    }

    /// [`Self::top`] of the modulus, without its leading 1.
    pub(super) fn tail(&self) -> &[F::Element] {
        &self.modulus[self.dimension..self.modulus.len() - 1]
    }

    /// Q = V·Y mod M.
    pub(super) fn product(
        &self,
        work: &mut Workspace<F>,
        v: &[F::Element],
        y: &[F::Element],
    ) -> Coefficients<F> {
        let mut q = work.sum_of_products(&[(v, y)], usize::MAX);
        work.reduce(&mut q, self.modulus);
        q
    }

    /// The f with Q = V·f and deg f < K, if there is one.
    pub(super) fn message(
        &self,
        work: &mut Workspace<F>,
        v: &[F::Element],
        q: &[F::Element],
    ) -> Option<Coefficients<F>> {
        (q.len() < self.dimension + v.len()).then(|| work.exact_left_quotient(q, v))?
    }
}

/// The V of least degree, at most t, that leaves degree below t in each V·top mod (X^L + tail).
///
/// Row i of the system holds the coefficients from degree t up of X^i·top: the last rows of the
/// paper's M_Y. The coefficients that were cut off below `top` never climb that far.
pub(super) fn least_solution<F: Field>(
    work: &mut Workspace<F>,
    tops: &[&[F::Element]],
    tail: &[F::Element],
    t: usize,
) -> Option<Coefficients<F>> {
    let equations = tail.len() - t;
    let mut system = Matrix::zero(work.ring().field(), t + 1, tops.len() * equations);
    let (mut row, mut next) = (work.zeros(tail.len()), work.zeros(tail.len()));
    for (index, top) in tops.iter().enumerate() {
        row.fill(F::Element::default());
        row[..top.len()].copy_from_slice(top);
        for i in 0..=t {
            // With V_t first, the last row of the kernel's echelon form has the least degree.
            system.row_mut(t - i)[index * equations..][..equations].copy_from_slice(&row[t..]);
            work.shift_mod(&mut next[i..], &row[i..], &tail[i..]);
            std::mem::swap(&mut row, &mut next);
        }
    }
    work.give([row, next]);
    let mut v: Vec<_> = system.left_kernel().rows().next_back()?.iter().rev().copied().collect();
    trim(&mut v);
    Some(v)
}
