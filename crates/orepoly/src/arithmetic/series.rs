//! Left division of power series: term by term, by blocks, or by squares.

use gf::Field;
use gf::internal::{Buffer, whole_vectors};

use super::Arithmetic;

impl<F: Field> Arithmetic<'_, F> {
    /// g ← b⁻¹·g as power series, where b_0 ≠ 0. The result is right up to its first term from
    /// `length` on that is not zero.
    pub fn left_divide_series(&self, g: &mut [F::Element], b: &[F::Element], length: usize) {
        let (mut b, scale) = (Buffer::<F>::copy(b), self.ring.inverse_of_leading(&b[..1]));
        self.field().scale(g, scale);
        self.field().scale(&mut b, scale);
        if self.cutoffs.squares {
            self.series_by_squares(g, &mut b);
        } else if b.len().min(length / 2) / 2 >= self.cutoffs.series_block {
            self.series_by_blocks(g, &b);
        } else {
            self.series_by_terms(g, &b, length);
        }
    }

    /// This needs θ alone and no other power: with b_0 = 1, f_k = g_k − Σ b_i·θ^i(f_(k−i)). The sum
    /// takes the f_k from `length` on to be zero.
    fn series_by_terms(&self, g: &mut [F::Element], b: &[F::Element], length: usize) {
        let (field, [mut state, mut next]) = (self.field(), [b.len(); 2].map(Buffer::<F>::zeros));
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

    /// In the opposite ring the division is on the right. X to the length of a block is central, so
    /// the same two matrices solve each block, and carry it into the next terms.
    fn series_by_blocks(&self, g: &mut [F::Element], b: &[F::Element]) {
        let (field, block) = (self.field(), self.cutoffs.series_block);
        let (mut inverse, width) = (Buffer::<F>::padded(&b[..1], block), block + b.len() - 1);
        self.series_by_terms(&mut inverse, b, block);
        let [solve, carry] = [(inverse, block), (self.negated(b), width)].map(|(a, width)| {
            let mut rows = Buffer::<F>::padded(&self.adjoint(&a, 1), block * width);
            for i in 1..block {
                let (done, row) = rows.split_at_mut(i * width);
                self.twist_into(&mut row[1..width], &done[(i - 1) * width..][..width - 1], -1);
            }
            rows
        });
        let mut f = self.adjoint(g, 1);
        let mut rest = &mut f[..];
        while let Some(head) = rest.split_off_mut(..block.min(rest.len()).max(1)) {
            let (known, reach) = (Buffer::<F>::copy(head), rest.len().min(b.len() - 1));
            head.fill_with(Default::default);
            let rows = solve.chunks(block).map(|row| &row[..known.len()]);
            field.add_rows(head, known.iter().copied().zip(rows));
            let rows = carry.chunks(width).map(|row| &row[block..][..reach]);
            field.add_rows(&mut rest[..reach], head.iter().copied().zip(rows));
        }
        g.copy_from_slice(&self.adjoint(&f, -1));
    }

    /// For commutative polynomials in characteristic 2, 1/b = b·b²·b⁴·…, and each factor has no more
    /// terms than b. It takes more products than the others, but all in long rows.
    fn series_by_squares(&self, g: &mut [F::Element], b: &mut [F::Element]) {
        let (field, length, width) = (self.field(), g.len(), whole_vectors::<F>(g.len()));
        let (mut sum, mut shifted) = (Buffer::<F>::padded(g, width), Buffer::<F>::zeros(2 * width));
        for step in (0..).map(|k| 1 << k).take_while(|&step| step < length) {
            shifted[width..].copy_from_slice(&sum);
            let rows = (step..length).step_by(step).map(|shift| &shifted[width - shift..][..width]);
            field.add_rows(&mut sum, b[1..].iter().copied().zip(rows));
            field.frobenius_slice(b, 1);
        }
        g.copy_from_slice(&sum[..length]);
    }
}
