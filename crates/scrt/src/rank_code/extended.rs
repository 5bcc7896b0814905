//! Extended Gabidulin codes: evaluation at N points of rank N'.
//!
//! Each of the N − N' relations among the points, applied to a word, gives a value of its error.
//! If those span ρ dimensions, they are ρ row erasures for the Gabidulin code on N' independent
//! points. So an error of rank t is corrected exactly when 2t − ρ ≤ N' − K. Any other codeword
//! leaves the same values and a heavier rest, so the one that is found is the only nearest.

use gf::Field;
use gf::internal::{Buffer, FixedMatrix};
use linalg::Matrix;
use orepoly::internal::{Annihilation, Arithmetic};
use orepoly::{Extension, OrePoly, OreRing};

use super::MAX_RANK_CODE_ENTRIES;
use super::odds::Odds;
use crate::decoder::Found;
use crate::error::{check_elements, check_range};
use crate::support::check_length;
use crate::{Code, Decoder, Error, Support};

pub(super) struct Extended<F: Field> {
    /// The Gabidulin support on the points that are independent of those before them.
    support: Support<F>,
    dimension: usize,
    pub(super) radius: usize,
    /// The places of the dependent points, and then those of the independent ones.
    places: Vec<usize>,
    /// Row i holds θ^i of the points.
    generator: FixedMatrix<F>,
    /// Column j is minus the coordinates of the j-th dependent point, if there are any.
    relations: Option<FixedMatrix<F>>,
    /// For each ρ up to the radius, the Gabidulin decoder of dimension K + ρ.
    decoders: Vec<Decoder<F>>,
}

impl<F: Field> Extended<F> {
    pub(super) fn new(
        ring: &OreRing<F>,
        extension: &Extension<F>,
        points: &[F::Element],
        dimension: usize,
    ) -> Result<Self, Error> {
        let (field, length) = (ring.field(), points.len());
        check_length(length)?;
        check_elements(field, "point", points)?;
        let rank = extension.rank(points);
        check_range("the rank of the points", 1, ring.order(), rank)?;
        check_range(
            "the dimension K, which is at most the rank of the points,",
            1,
            rank,
            dimension,
        )?;
        let what = "the length N times the rank of the points, within its limit,";
        check_range(what, 1, MAX_RANK_CODE_ENTRIES, length * rank)?;

        // The rows span a space that θ keeps, so its echelon form is over the fixed field.
        let echelon = extension.moore(points, rank).echelon();
        let (pivots, reduced) = (echelon.pivots(), echelon.matrix());
        let mut places: Vec<_> = (0..length).filter(|j| pivots.binary_search(j).is_err()).collect();
        let negated = |i, j: usize| field.neg(reduced[(i, places[j])]);
        let relations = Matrix::from_fn(field, rank, places.len(), negated).into_entries();
        let relations = (rank < length).then(|| FixedMatrix::new(field, places.len(), relations));
        places.extend(pivots);

        let (mut rows, mut row) = (Vec::new(), points.to_vec());
        for _ in 0..dimension {
            rows.extend_from_slice(&row);
            field.frobenius_slice(&mut row, ring.twist() as i64);
        }
        let basis: Vec<_> = pivots.iter().map(|&j| points[j]).collect();
        let (support, mut decoders) = (Support::gabidulin(ring, basis)?, Vec::new());
        let radius = ((length - dimension) / 2).min(rank - dimension);
        for erased in 0..=radius {
            decoders.push(Code::new(support.clone(), dimension + erased)?.decoder());
        }
        let generator = FixedMatrix::new(field, length, rows);
        Ok(Self { support, dimension, radius, places, generator, relations, decoders })
    }

    /// N'.
    pub(super) fn rank(&self) -> usize {
        self.support.length()
    }

    pub(super) fn encode(&self, message: &OrePoly<F>) -> Vec<F::Element> {
        let mut word = vec![self.support.field().zero(); self.places.len()];
        let message = Buffer::<F>::padded(message.coefficients(), self.dimension);
        self.generator.mul_into(&mut word, &message);
        word
    }

    pub(super) fn find(&self, word: &[F::Element]) -> Result<Option<Found<F>>, Error> {
        let (ring, extra) = (self.support.ring(), word.len() - self.rank());
        let mut symbols = Buffer::<F>::with_capacity(word.len());
        symbols.extend(self.places.iter().map(|&place| word[place]));
        if let Some(relations) = &self.relations {
            let (values, independent) = symbols.split_at_mut(extra);
            let mut product = Buffer::<F>::zeros(extra);
            relations.mul_into(&mut product, independent);
            ring.field().add_slice(values, &product);
        }

        // V kills the known values, and turns the rest into a word of V·f.
        let mut v = Annihilation::new(ring, &symbols, true);
        let erased = (0..extra).filter(|&index| v.kill(index)).count();
        let Some(decoder) = self.decoders.get(erased) else { return Ok(None) };
        Ok(decoder.find(&v.values()[extra..])?.and_then(|Found { mut messages, weight }| {
            let product = messages[0].coefficients();
            let message = Arithmetic::new(ring).exact_left_quotient(product, v.operator())?;
            messages[0] = OrePoly::new(message);
            Some(Found { messages, weight: erased + weight }).filter(|f| f.weight <= self.radius)
        }))
    }

    /// The t − ρ dimensions that the relations miss are those where the error's row space meets
    /// that of the points.
    pub(super) fn log2_failure(&self, odds: Odds, weight: usize) -> f64 {
        let tolerated = self.rank() - self.dimension - weight;
        odds.log2_meeting(self.places.len(), weight, self.rank(), tolerated + 1)
    }
}
