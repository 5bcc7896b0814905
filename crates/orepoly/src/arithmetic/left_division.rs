//! Left division that is expected to be exact: the last step of every decoder.

use gf::Field;
use gf::internal::Buffer;

use super::Arithmetic;

impl<F: Field> Arithmetic<'_, F> {
    /// The f with a = b·f, if there is one. a is trimmed and b is not zero.
    pub fn exact_left_quotient(&self, a: &[F::Element], b: &[F::Element]) -> Option<Buffer<F>> {
        if a.len() < b.len() {
            return a.is_empty().then(Buffer::default);
        }
        let shorter = b.len().min(a.len() + 1 - b.len());
        if self.ring.order() == 1 && !self.cutoffs.squares || shorter >= self.cutoffs.left_division
        {
            self.by_adjoints(a, b)
        } else {
            self.as_series(a, b)
        }
    }

    /// A right division in the opposite ring.
    fn by_adjoints(&self, a: &[F::Element], b: &[F::Element]) -> Option<Buffer<F>> {
        let opposite = Arithmetic { ring: &self.ring.opposite(), cutoffs: self.cutoffs };
        let mut remainder = self.adjoint(a, 1);
        let quotient = opposite.div_rem(&mut remainder, &self.adjoint(b, 1));
        remainder.is_empty().then(|| self.adjoint(&quotient, -1))
    }

    /// The adjoint of a, in the opposite ring; or with a `sign` of −1, the way back.
    pub(super) fn adjoint(&self, a: &[F::Element], sign: i64) -> Buffer<F> {
        let mut adjoint = Buffer::copy(a);
        if self.ring.order() > 1 {
            adjoint.iter_mut().zip(0..).for_each(|(c, i)| *c = self.ring.theta(*c, -sign * i));
        }
        adjoint
    }

    /// From the low end. The division is exact if the series ends with the quotient.
    fn as_series(&self, a: &[F::Element], b: &[F::Element]) -> Option<Buffer<F>> {
        // b = b'·X^v, so this finds g = X^v·f.
        let is_zero = |&c| self.field().is_zero(c);
        let valuation = b.iter().take_while(|c| is_zero(*c)).count();
        let (mut g, length) = (Buffer::<F>::copy(a), a.len() + 1 + valuation - b.len());
        self.left_divide_series(&mut g, &b[valuation..], length);
        let exact = g[..valuation].iter().chain(&g[length..]).all(is_zero);
        exact.then(|| self.twisted(&g[valuation..length], -(valuation as i64)).trimmed())
    }
}
