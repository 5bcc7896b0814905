//! Left division that is expected to be exact: the last step of every decoder.

use gf::Field;

use super::{Workspace, trim};

impl<F: Field> Workspace<F> {
    /// The f with a = b·f, if there is one. a is trimmed and b is not zero.
    pub fn exact_left_quotient(
        &mut self,
        a: &[F::Element],
        b: &[F::Element],
    ) -> Option<Vec<F::Element>> {
        if a.len() < b.len() {
            return a.is_empty().then(|| self.zeros(0));
        }
        let shorter = b.len().min(a.len() + 1 - b.len());
        let (mut quotient, exact) =
            if self.ring.order() == 1 || shorter >= self.cutoffs.left_division {
                self.by_adjoints(a, b)
            } else {
                self.by_shift_register(a, b)
            };
        if exact {
            trim(&mut quotient);
            return Some(quotient);
        }
        self.give([quotient]);
        None
    }

    fn by_adjoints(&mut self, a: &[F::Element], b: &[F::Element]) -> (Vec<F::Element>, bool) {
        let (mut a, mut b) = (self.copy(a), self.copy(b));
        self.to_adjoint(&mut a);
        self.to_adjoint(&mut b);
        let opposite = self.ring.opposite();
        let ring = std::mem::replace(&mut self.ring, opposite);
        let mut quotient = self.div_rem(&mut a, &b);
        self.to_adjoint(&mut quotient);
        self.ring = ring;
        let exact = a.is_empty();
        self.give([a, b]);
        (quotient, exact)
    }

    fn to_adjoint(&self, a: &mut [F::Element]) {
        if self.ring.order() > 1 {
            a.iter_mut().zip(0..).for_each(|(c, i)| *c = self.ring.theta(*c, -i));
        }
    }

    /// From the low end. The division is exact if the series ends with the quotient.
    fn by_shift_register(&mut self, a: &[F::Element], b: &[F::Element]) -> (Vec<F::Element>, bool) {
        // b = b'·X^v, so this finds g = X^v·f.
        let valuation = b.iter().position(|&c| !self.ring.field().is_zero(c)).unwrap_or(0);
        let (mut g, length) = (self.copy(a), a.len() + 1 + valuation - b.len());
        self.left_divide_series(&mut g, &b[valuation..], length);
        let is_zero = |&c| self.ring.field().is_zero(c);
        let exact = g[..valuation].iter().chain(&g[length..]).all(is_zero);
        let mut quotient = self.zeros(length - valuation);
        self.twist_into(&mut quotient, &g[valuation..length], -(valuation as i64));
        self.give([g]);
        (quotient, exact)
    }

    /// g ← b⁻¹·g as power series, where b_0 ≠ 0. This needs θ alone and no other power: with
    /// b_0 = 1, f_k = g_k − Σ b_i·θ^i(f_(k−i)). The sum takes the f_k from `length` on to be zero.
    pub fn left_divide_series(&mut self, g: &mut [F::Element], b: &[F::Element], length: usize) {
        let (mut b, mut state, mut next) = (self.copy(b), self.zeros(b.len()), self.zeros(b.len()));
        let (field, scale) = (self.ring.field(), self.ring.inverse_of_leading(&b[..1]));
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
        self.give([b, state, next]);
    }
}
