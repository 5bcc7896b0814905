//! q-CRT codes: the residues of f·A, where deg A = α and the moduli are over the fixed field.
//!
//! Lifting keeps the span E of an error's coefficients. The top N − K − α coefficients of the lift
//! are pure error, and usually span E. The next K are unknowns in E: once they are taken out, the
//! remainder modulo A is the rest of the error, and must lie in E too. That is a linear system over
//! the prime field. Every codeword leaves the same top, so a unique solution is the only nearest.

use gf::Field;
use gf::internal::{Buffer, quote};
use orepoly::internal::Arithmetic;
use orepoly::{Extension, OrePoly, OreRing, Span};

use super::MAX_RANK_CODE_ENTRIES;
use super::odds::{Odds, log2_either};
use crate::decoder::Found;
use crate::error::check_range;
use crate::{Error, Support};

pub(super) struct QCrt<F: Field> {
    pub(super) support: Support<F>,
    auxiliary: OrePoly<F>,
    dimension: usize,
    pub(super) radius: usize,
    /// Entry j·K + i is the coefficient of X^j in X^(α+i) mod A.
    shifts: Vec<F::Element>,
}

/// The radius at a length N, an order r of θ, a dimension K and a degree α.
pub(super) fn radius(length: usize, order: usize, dimension: usize, alpha: usize) -> usize {
    (length - dimension - alpha).min(order * alpha / (dimension + alpha))
}

fn check_fixed<F: Field>(ring: &OreRing<F>, moduli: &[OrePoly<F>]) -> Result<(), Error> {
    for (index, modulus) in moduli.iter().enumerate() {
        ring.check(modulus)?;
        if ring.monic(modulus).coefficients().iter().any(|&c| ring.theta(c, 1) != c) {
            let rule = "must have its coefficients in the fixed field of θ".to_owned();
            return Err(Error::Entry {
                list: "modulus",
                index,
                value: quote(&ring.format(modulus)),
                rule,
            });
        }
    }
    Ok(())
}

impl<F: Field> QCrt<F> {
    pub(super) fn new(
        ring: &OreRing<F>,
        moduli: &[OrePoly<F>],
        auxiliary: &OrePoly<F>,
        dimension: usize,
    ) -> Result<Self, Error> {
        check_fixed(ring, moduli)?;
        ring.check(auxiliary)?;
        let zero = || Error::Mismatch("the auxiliary polynomial must not be zero".to_owned());
        let alpha = auxiliary.degree().ok_or_else(zero)?;
        let support = Support::new(ring, moduli)?;
        let length = support.length();
        check_range(
            "the auxiliary polynomial's degree α, which is below N,",
            0,
            length - 1,
            alpha,
        )?;
        check_range("the dimension K, which is at most N − α,", 1, length - alpha, dimension)?;
        let radius = radius(length, ring.order(), dimension, alpha);
        let unknowns = dimension * (radius * ring.fixed_degree()).max(1);
        let what = "the size of the decoder's system, within its limit,";
        check_range(what, 1, MAX_RANK_CODE_ENTRIES, unknowns.saturating_mul(dimension + alpha))?;

        let (monic, mut shifts) = (ring.monic(auxiliary), Vec::new());
        if alpha > 0 {
            let first = ring.sub(&ring.monomial(ring.field().one(), alpha), &monic);
            let rows = Arithmetic::new(ring).shifts_mod(
                first.coefficients(),
                monic.coefficients(),
                dimension,
            );
            shifts.extend((0..rows.len()).map(|at| rows[at % dimension * alpha + at / dimension]));
        }
        Ok(Self { support, auxiliary: auxiliary.clone(), dimension, radius, shifts })
    }

    fn alpha(&self) -> usize {
        self.auxiliary.coefficients().len() - 1
    }

    pub(super) fn encode(&self, message: &OrePoly<F>) -> Result<Vec<F::Element>, Error> {
        self.support.residues(&self.support.ring().mul(message, &self.auxiliary))
    }

    pub(super) fn find(&self, extension: &Extension<F>, word: &[F::Element]) -> Option<Found<F>> {
        let (field, alpha) = (self.support.field(), self.alpha());
        let mut lift = Buffer::<F>::padded(&self.support.lift_unchecked(word), word.len());
        let span = extension.span(&lift[alpha + self.dimension..]);
        if span.dimension() > self.radius {
            return None;
        }
        lift.truncate(alpha + self.dimension);
        let middle = self.middle_of_error(&span, &lift)?;
        field.sub_slice(&mut lift[alpha..], &middle);

        let (arithmetic, mut rest) = (Arithmetic::new(self.support.ring()), lift.trimmed());
        let message = arithmetic.div_rem(&mut rest, self.auxiliary.coefficients());
        span.reduce(&mut rest);
        let found = Found { messages: vec![OrePoly::new(message)], weight: span.dimension() };
        rest.iter().all(|&x| field.is_zero(x)).then_some(found)
    }

    /// The error's coefficients of degrees α to α + K − 1, if only one choice fits the low part of
    /// the lift. Costs O((K·t)²·(K + α)) operations on elements as vectors of digits.
    fn middle_of_error(&self, span: &Span<F>, low: &[F::Element]) -> Option<Buffer<F>> {
        // A row is a remainder modulo A and E, then the K coefficients that it comes from, then a
        // mark. There is one for each unknown b·X^(α+i), and a last, marked one for the word.
        let (field, alpha, dimension) = (self.support.field(), self.alpha(), self.dimension);
        let unknowns = dimension * span.prime_basis().len();
        let height = unknowns + 1;
        let mut table = Buffer::<F>::zeros(height * (alpha + dimension + 1));
        let (remainders, sources) = table.split_at_mut(height * alpha);
        for (index, &b) in span.prime_basis().iter().enumerate() {
            let mut products = Buffer::<F>::zeros(self.shifts.len());
            field.axpy(&mut products, b, &self.shifts);
            for (column, part) in remainders.chunks_mut(height).zip(products.chunks(dimension)) {
                column[index * dimension..][..dimension].copy_from_slice(part);
            }
            (0..dimension).for_each(|i| sources[i * height + index * dimension + i] = b);
        }
        for (j, shifts) in self.shifts.chunks(dimension).enumerate() {
            remainders[j * height + unknowns] = field.add(low[j], field.dot(shifts, &low[alpha..]));
        }
        sources[dimension * height + unknowns] = field.one();
        span.reduce(remainders);

        // One solution leaves one row without a pivot: the word minus the error, up to its mark.
        if field.over_prime().eliminate(&mut table, height, alpha) != unknowns {
            return None;
        }
        let mut middle = Buffer::<F>::with_capacity(dimension + 1);
        middle.extend(table.chunks(height).skip(alpha).map(|column| column[unknowns]));
        let scale = field.inv(field.neg(middle.pop()?))?;
        field.scale(&mut middle, scale);
        Some(middle)
    }

    pub(super) fn log2_failure(&self, odds: Odds, weight: usize) -> f64 {
        let (alpha, order) = (self.alpha(), self.support.ring().order());
        let short = odds.log2_meeting(self.support.length(), weight, self.dimension + alpha, 1);
        log2_either(short, odds.log2_deficient(self.dimension * weight, alpha * (order - weight)))
    }
}
