//! Products. The classical one is Σ a_i·θ^i(b)·X^i, summed from a table of the twists of b.
//! Karatsuba's splits at a multiple of θ's order, where X commutes and nothing is twisted.

use gf::Field;
use gf::internal::Buffer;

use super::Arithmetic;

/// The coefficients of b that one table of twists holds.
const PIECE: usize = 512;

type Pair<'a, E> = (&'a [E], &'a [E]);

impl<F: Field> Arithmetic<'_, F> {
    /// a·b, trimmed.
    pub fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Buffer<F> {
        self.sum_of_products(&[(a, b)], usize::MAX)
    }

    /// Σ a·b, cut to at most `length` coefficients and trimmed.
    pub fn sum_of_products(&self, pairs: &[Pair<'_, F::Element>], length: usize) -> Buffer<F> {
        let longest = pairs.iter().map(|(a, b)| (a.len() + b.len()).saturating_sub(1)).max();
        let mut sum = Buffer::<F>::zeros(longest.unwrap_or(0).min(length));
        for (a, b) in pairs {
            self.mul_add(&mut sum, 0, a, b);
        }
        sum.trimmed()
    }

    /// Adds to `out` the coefficients of a·b from degree `start` on, as many as fit.
    pub fn mul_add(
        &self,
        out: &mut [F::Element],
        start: usize,
        a: &[F::Element],
        b: &[F::Element],
    ) {
        let end = (start + out.len()).min((a.len() + b.len()).saturating_sub(1));
        if end <= start || a.is_empty() || b.is_empty() {
            return;
        }
        let (out, a, b) = (&mut out[..end - start], &a[..a.len().min(end)], &b[..b.len().min(end)]);
        let unused = (start + 1).saturating_sub(a.len());
        let (b, start) = (&b[unused..], start - unused);
        let unused = (start + 1).saturating_sub(b.len()) / self.ring.order() * self.ring.order();
        let (a, start) = (&a[unused..], start - unused);

        let (whole, shorter) = (a.len() + b.len() - 1, a.len().min(b.len()));
        if out.len() == whole {
            self.karatsuba(out, a, b);
        } else if out.len() / 2 >= self.cutoffs.transform && self.transforms(a, b) {
            self.transform_products(&mut [(start, out)], &[a], &[b], 1);
        } else if shorter.min(out.len()) / 4 < self.cutoffs.product {
            self.classical(out, start, a, b);
        } else {
            let mut product = Buffer::<F>::zeros(whole);
            self.karatsuba(&mut product, a, b);
            self.field().add_slice(out, &product[start..start + out.len()]);
        }
    }

    /// Whether to multiply by transforms. An operand much longer than the other is split first.
    fn transforms(&self, a: &[F::Element], b: &[F::Element]) -> bool {
        let (shorter, longer) = (a.len().min(b.len()), a.len().max(b.len()));
        shorter >= self.cutoffs.transform
            && longer / 64 <= shorter
            && self.fits_transform(a.len(), b.len())
    }

    /// out += a·b, where `out` has room for all of it.
    fn karatsuba(&self, out: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
        if self.transforms(a, b) {
            return self.transform_products(&mut [(0, out)], &[a], &[b], 1);
        }
        let longer = a.len().max(b.len());
        // The nearest multiple, so that a length of 2^k + 1 splits evenly.
        let half = (longer / self.ring.order()).div_ceil(2) * self.ring.order();
        let cutoff = self.cutoffs.product.min(self.cutoffs.transform);
        if a.len().min(b.len()) < cutoff || longer <= self.ring.order() {
            return self.classical(out, 0, a, b);
        }
        let ((a0, a1), (b0, b1)) = (a.split_at(half.min(a.len())), b.split_at(half.min(b.len())));
        if a1.is_empty() || b1.is_empty() {
            self.karatsuba(out, a0, b0);
            let (a, b) = if a1.is_empty() { (a0, b1) } else { (a1, b0) };
            return self.karatsuba(&mut out[half..], a, b);
        }
        let [a_sum, b_sum] = [(a0, a1), (b0, b1)].map(|(low, high)| {
            let mut sum = Buffer::<F>::padded(low, half.max(high.len()));
            self.field().add_slice(&mut sum[..high.len()], high);
            sum
        });
        let mut middle = Buffer::<F>::zeros(a_sum.len() + b_sum.len() - 1);
        self.karatsuba(&mut middle, &a_sum, &b_sum);
        for (shift, a, b) in [(0, a0, b0), (2 * half, a1, b1)] {
            let mut corner = Buffer::<F>::zeros(a.len() + b.len() - 1);
            self.karatsuba(&mut corner, a, b);
            self.field().add_slice(&mut out[shift..shift + corner.len()], &corner);
            self.field().sub_slice(&mut middle[..corner.len()], &corner);
        }
        let length = middle.len().min(out.len() - half);
        self.field().add_slice(&mut out[half..half + length], &middle[..length]);
    }

    fn classical(&self, out: &mut [F::Element], start: usize, a: &[F::Element], b: &[F::Element]) {
        let (a, b) = if self.ring.order() == 1 && a.len() > b.len() { (b, a) } else { (a, b) };
        let piece = b.len().div_ceil(b.len().div_ceil(PIECE));
        for (index, b) in b.chunks(piece).enumerate() {
            let shift = index * piece;
            if let Some(out) = out.get_mut(shift.saturating_sub(start)..) {
                self.classical_piece(out, start.saturating_sub(shift), a, b);
            }
        }
    }

    /// Each call of the kernel takes a group of terms a_i·θ^i(b). The twists lie between zeros,
    /// so that a window on one is that twist shifted.
    fn classical_piece(
        &self,
        out: &mut [F::Element],
        start: usize,
        a: &[F::Element],
        b: &[F::Element],
    ) {
        // A larger group shares a reduction among more terms, but multiplies more zeros.
        let group = (3 * b.len().isqrt() / 2).next_power_of_two().min(a.len());
        let (order, end, stride) = (self.ring.order(), start + out.len(), b.len() + group);
        let slots = if a.len() > order { order } else { (group + 1).min(a.len()) };
        let mut table = Buffer::<F>::zeros(group + slots * stride);
        table[group..][..b.len()].copy_from_slice(b);
        let next = |slot: usize| if slot + 1 == slots { 0 } else { slot + 1 };

        let (mut first_slot, mut twisted) = (0, 0);
        for (first, factors) in (0..end).step_by(group).zip(a.chunks(group)) {
            for i in first.max(1)..(first + factors.len()).min(order) {
                let needed = b.len().min(end.saturating_sub(i));
                let row = |slot: usize| group + slot * stride..group + slot * stride + needed;
                if let Ok([to, from]) = table.get_disjoint_mut([row(next(twisted)), row(twisted)]) {
                    self.twist_into(to, from, 1);
                }
                twisted = next(twisted);
            }
            let (low, high) = (first.max(start), (first + factors.len() + b.len() - 1).min(end));
            if low < high {
                let mut slot = first_slot;
                let terms = factors.iter().zip(first..).map(|(&factor, i)| {
                    let row = &table[group + slot * stride + low - i..][..high - low];
                    slot = next(slot);
                    (factor, row)
                });
                self.field().add_rows(&mut out[low - start..high - start], terms);
            }
            first_slot = (first_slot + group) % slots;
        }
    }
}
