//! Multiplication by X modulo a polynomial.

use gf::Field;

use super::Arithmetic;

impl<F: Field> Arithmetic<'_, F> {
    /// out ← X·a mod m, for a monic m whose other coefficients are `tail`.
    pub fn shift_mod(&self, out: &mut [F::Element], a: &[F::Element], tail: &[F::Element]) {
        let (field, Some((&top, rest))) = (self.field(), a.split_last()) else { return };
        out[0] = field.zero();
        self.twist_into(&mut out[1..], rest, 1);
        field.axpy(out, field.neg(self.ring.theta(top, 1)), tail);
    }

    /// The residues X^i·a mod m for i below `count`, one after another. m is monic, and a is
    /// shorter.
    pub fn shifts_mod(&self, a: &[F::Element], m: &[F::Element], count: usize) -> Vec<F::Element> {
        let width = m.len() - 1;
        let mut rows = vec![F::Element::default(); count.max(1) * width];
        rows[..a.len()].copy_from_slice(a);
        for i in 1..count {
            let (done, next) = rows.split_at_mut(i * width);
            self.shift_mod(&mut next[..width], &done[(i - 1) * width..], &m[..width]);
        }
        rows.truncate(count * width);
        rows
    }
}
