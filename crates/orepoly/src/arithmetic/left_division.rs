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
        if self.ring.order() == 1 || shorter >= self.cutoffs.left_division {
            self.by_adjoints(a, b)
        } else {
            self.by_shift_register(a, b)
        }
    }

    /// A right division in the opposite ring.
    fn by_adjoints(&self, a: &[F::Element], b: &[F::Element]) -> Option<Buffer<F>> {
        let opposite = Arithmetic { ring: &self.ring.opposite(), cutoffs: self.cutoffs };
        let mut remainder = self.adjoint(a);
        let quotient = opposite.div_rem(&mut remainder, &self.adjoint(b));
        remainder.is_empty().then(|| opposite.adjoint(&quotient))
    }

    fn adjoint(&self, a: &[F::Element]) -> Buffer<F> {
        let mut adjoint = Buffer::copy(a);
        if self.ring.order() > 1 {
            adjoint.iter_mut().zip(0..).for_each(|(c, i)| *c = self.ring.theta(*c, -i));
        }
        adjoint
    }

    /// From the low end. The division is exact if the series ends with the quotient.
    fn by_shift_register(&self, a: &[F::Element], b: &[F::Element]) -> Option<Buffer<F>> {
        // b = b'·X^v, so this finds g = X^v·f.
        let is_zero = |&c| self.field().is_zero(c);
        let valuation = b.iter().take_while(|c| is_zero(*c)).count();
        let (mut g, length) = (Buffer::<F>::copy(a), a.len() + 1 + valuation - b.len());
        self.left_divide_series(&mut g, &b[valuation..], length);
        let exact = g[..valuation].iter().chain(&g[length..]).all(is_zero);
        exact.then(|| self.twisted(&g[valuation..length], -(valuation as i64)).trimmed())
    }

    /// g ← b⁻¹·g as power series, where b_0 ≠ 0. This needs θ alone and no other power: with
    /// b_0 = 1, f_k = g_k − Σ b_i·θ^i(f_(k−i)). The sum takes the f_k from `length` on to be zero.
    pub fn left_divide_series(&self, g: &mut [F::Element], b: &[F::Element], length: usize) {
        let mut b = Buffer::<F>::copy(b);
        let [mut state, mut next] = [b.len(); 2].map(Buffer::<F>::zeros);
        let (field, scale) = (self.field(), self.ring.inverse_of_leading(&b[..1]));
        field.scale(g, scale);
        field.scale(&mut b, scale);
        for (k, g_k) in g.iter_mut().enumerate() {
            // Entry i of the state is θ^i(f_(k−i)). It is zero outside this range.
            let (low, high) = ((k + 1).saturating_sub(length).max(1), b.len().min(k + 1));
            if low < high {
                self.twist_into(&mut next[low..high], &state[low - 1..high - 1], 1);
                *g_k = field.sub(*g_k, field.dot(&b[low..high], &next[low..high]));
            }
            next[0] = *g_k;
            std::mem::swap(&mut state, &mut next);
        }
    }
}
