//! A systematic Reed–Solomon code by dense tables, with no lift and no interpolation: a word takes
//! O(N·R) products, where R = N − K.
//!
//! With points x_j and multipliers v_j, let u_j = 1/(v_j·P'(x_j)). The syndromes S_i = Σ y_j·u_j·x_j^i,
//! i < R, vanish on codewords. For an error e they are the first terms, in 1/X, of
//! Σ e_j·u_j/(X − x_j) = −U/V. Euclid finds that fraction, the roots of V are the places, and
//! e_j = −U(x_j)/(u_j·V'(x_j)), which is Forney's formula.

use std::fmt;

use gf::Field;
use gf::internal::{Buffer, trimmed};
use orepoly::OrePoly;
use orepoly::internal::{Arithmetic, Cofactors};

use crate::decoder::Found;
use crate::{Code, Definition};

/// The most bytes in the parity checks. A larger code goes through the CRT map.
const MAX_BYTES: usize = 32 << 20;

pub(super) struct Tables<F: Field> {
    /// R.
    redundancy: usize,
    /// K × R: the parity of each unit message.
    parities: Vec<F::Element>,
    /// N × R: row j is u_j·x_j^i, from the highest i down.
    checks: Vec<F::Element>,
    /// (t + 1) × N: row i is x_j^i.
    powers: Vec<F::Element>,
}

fn derivative<F: Field>(field: &F, f: &[F::Element]) -> Buffer<F> {
    let (mut derivative, mut degree) = (Buffer::copy(&f[1..]), field.zero());
    for coefficient in derivative.iter_mut() {
        degree = field.add(degree, field.one());
        *coefficient = field.mul(*coefficient, degree);
    }
    derivative
}

/// The unit message i has the parity −u_i·ℓ_j(x_i)/u_j, where the ℓ_j are Lagrange's basis on the
/// last R points: then every syndrome vanishes.
fn parities<F: Field>(
    field: &F,
    points: &[F::Element],
    duals: &[F::Element],
    dimension: usize,
) -> Option<Vec<F::Element>> {
    let tail = &points[dimension..];
    // u times the product of the differences from the other points of the tail.
    let weight = |(&x, &u): (&F::Element, &F::Element)| {
        tail.iter().filter(|&&y| y != x).fold(u, |product, &y| field.mul(product, field.sub(x, y)))
    };
    let weights: Vec<_> = points.iter().zip(duals).map(weight).collect();
    let mut entries = Vec::with_capacity(dimension * tail.len());
    for &x in &points[..dimension] {
        let divisor = |(&y, &weight)| field.mul(field.sub(y, x), weight);
        entries.extend(tail.iter().zip(&weights[dimension..]).map(divisor));
    }
    field.inv_slice(&mut entries).ok()?;
    entries.chunks_mut(tail.len()).zip(weights).for_each(|(row, weight)| field.scale(row, weight));
    Some(entries)
}

impl<F: Field> Tables<F> {
    /// The tables, if it is a Reed–Solomon code with some redundancy, and they are small enough.
    pub(super) fn of(code: &Code<F>) -> Option<Self> {
        let (field, support, length) = (code.field(), code.support(), code.length());
        let Definition::ReedSolomon(points, _) = support.definition() else { return None };
        let redundancy = length - code.dimension();
        (1..=MAX_BYTES / size_of::<F::Element>() / length).contains(&redundancy).then_some(())?;

        let mut duals = vec![field.zero(); length];
        support.residues_into(&derivative(field, support.lclm().coefficients()), &mut duals);
        field.inv_slice(&mut duals).ok()?;
        let mut checks = vec![field.zero(); length * redundancy];
        let mut powers = vec![field.one(); length * (redundancy / 2 + 1)];
        for (j, row) in checks.chunks_mut(redundancy).enumerate() {
            let mut check = duals[j];
            for entry in row.iter_mut().rev() {
                (*entry, check) = (check, field.mul(check, points[j]));
            }
        }
        for at in length..powers.len() {
            powers[at] = field.mul(powers[at - length], points[at % length]);
        }
        let parities = parities(field, points, &duals, code.dimension())?;
        Some(Self { redundancy, parities, checks, powers })
    }

    /// out ← the message and its parity, where `out` holds zeros.
    pub(super) fn encode_into(&self, field: &F, message: &[F::Element], out: &mut [F::Element]) {
        let (data, parity) = out.split_at_mut(out.len() - self.redundancy);
        data[..message.len()].copy_from_slice(message);
        field.add_rows(parity, message.iter().copied().zip(self.parities.chunks(self.redundancy)));
    }

    /// The message within the radius of a word, if there is one.
    pub(super) fn find(
        &self,
        arithmetic: &Arithmetic<'_, F>,
        word: &[F::Element],
    ) -> Option<Found<F>> {
        let (field, redundancy) = (arithmetic.field(), self.redundancy);
        let mut syndromes = Buffer::<F>::zeros(redundancy);
        field.add_rows(&mut syndromes, word.iter().copied().zip(self.checks.chunks(redundancy)));
        let (mut message, mut weight) = (word[..word.len() - redundancy].to_vec(), 0);
        if !trimmed(&syndromes).is_empty() {
            let corrections = self.corrections(arithmetic, trimmed(&syndromes))?;
            // The corrected word must be a codeword.
            field.add_rows(&mut syndromes, corrections.iter().map(|&(j, c)| (c, self.row(j))));
            trimmed(&syndromes).is_empty().then_some(())?;
            for &(place, correction) in &corrections {
                message.get_mut(place).into_iter().for_each(|x| *x = field.add(*x, correction));
            }
            weight = corrections.len();
        }
        Some(Found { messages: vec![OrePoly::new(message)], weight })
    }

    fn row(&self, place: usize) -> &[F::Element] {
        &self.checks[place * self.redundancy..][..self.redundancy]
    }

    /// Each place j of the error, with −e_j, if the error is within the radius.
    fn corrections(
        &self,
        arithmetic: &Arithmetic<'_, F>,
        syndromes: &[F::Element],
    ) -> Option<Vec<(usize, F::Element)>> {
        let (field, redundancy) = (arithmetic.field(), self.redundancy);
        let mut power = Buffer::<F>::zeros(redundancy + 1);
        power[redundancy] = field.one();
        let [_, Cofactors { u, v }] =
            arithmetic.cofactors(&power, syndromes, redundancy.div_ceil(2));
        let length = self.checks.len() / redundancy;
        let values = |f: &[F::Element]| {
            let mut values = Buffer::<F>::zeros(length);
            field.add_rows(&mut values, f.iter().copied().zip(self.powers.chunks(length)));
            values
        };
        let (locator, mut places) = (values(&v), Vec::with_capacity(v.len()));
        places.extend((0..length).filter(|&j| field.is_zero(locator[j])));
        (places.len() == v.len() - 1).then_some(())?;

        let (numerators, slopes) = (values(&u), values(&derivative(field, &v)));
        let mut factors = Buffer::<F>::with_capacity(places.len());
        factors.extend(places.iter().map(|&j| field.mul(slopes[j], self.row(j)[redundancy - 1])));
        field.inv_slice(&mut factors).ok()?;
        let correction = |(&j, &factor)| (j, field.mul(numerators[j], factor));
        Some(places.iter().zip(factors.iter()).map(correction).collect())
    }
}

impl<F: Field> fmt::Debug for Tables<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables").field("redundancy", &self.redundancy).finish_non_exhaustive()
    }
}
