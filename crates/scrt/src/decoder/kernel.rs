//! The key equation as a linear system: the paper's Algorithm 4.

use gf::Field;
use gf::internal::Buffer;
use linalg::Matrix;
use orepoly::internal::Arithmetic;

use super::key_equation::{Candidate, KeyEquation};

impl<F: Field> KeyEquation<'_, F> {
    /// The candidate with the V of least degree, if there is any V.
    pub(super) fn by_kernel(&self, y: &[F::Element]) -> Option<Candidate<F>> {
        let v = least_solution(&self.arithmetic, &[self.top(y)], self.tail(), self.radius())?;
        let message = self.message(&v, &self.product(&v, y));
        Some(Candidate::of_one_word(v, message))
    }
}

/// The V of least degree, at most t, that leaves degree below t in each V·top mod (X^L + tail).
///
/// Row i of the system holds the coefficients from degree t up of X^i·top: the last rows of the
/// paper's M_Y. The coefficients that were cut off below `top` never climb that far.
pub(super) fn least_solution<F: Field>(
    arithmetic: &Arithmetic<'_, F>,
    tops: &[&[F::Element]],
    tail: &[F::Element],
    t: usize,
) -> Option<Buffer<F>> {
    let equations = tail.len() - t;
    let mut system = Matrix::zero(arithmetic.field(), t + 1, tops.len() * equations);
    for (index, top) in tops.iter().enumerate() {
        let (mut row, mut next) = (Buffer::<F>::padded(top, tail.len()), Buffer::zeros(tail.len()));
        for i in 0..=t {
            // With V_t first, the last row of the kernel's echelon form has the least degree.
            system.row_mut(t - i)[index * equations..][..equations].copy_from_slice(&row[t..]);
            arithmetic.shift_mod(&mut next[i..], &row[i..], &tail[i..]);
            std::mem::swap(&mut row, &mut next);
        }
    }
    let mut v = Buffer::copy(system.left_kernel().rows().next_back()?);
    v.reverse();
    Some(v.trimmed())
}
