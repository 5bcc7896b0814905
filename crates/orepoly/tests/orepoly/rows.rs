//! Row reduction, by its defining properties. Its two special forms are compared with it.

use std::ops::ControlFlow;

use orepoly::gf::Tabled;
use orepoly::gf::internal::Buffer;
use orepoly::gf::rand::{RngExt, SeedableRng};
use orepoly::internal::{Arithmetic, Runner};
use orepoly::{Error, OrePoly, OreRing, Pivot};

use crate::{Random, ring};

type Ring = OreRing<Tabled>;
type Row = Vec<OrePoly<Tabled>>;

struct InOrder;

impl Runner for InOrder {
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(work);
    }

    fn advance(&self, _count: u64) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

fn for_each_case(count: usize, check: impl Fn(&Ring, &mut Random)) {
    let rng = &mut Random::seed_from_u64(1);
    for ring in [ring(3, 2, 0), ring(3, 2, 1), ring(3, 3, 2), ring(5, 4, 2)] {
        (0..count).for_each(|_| check(&ring, rng));
    }
}

fn random_row(ring: &Ring, width: usize, length: usize, rng: &mut Random) -> Row {
    (0..width).map(|_| ring.random(rng.random_range(0..=length), rng)).collect()
}

fn combination(ring: &Ring, factors: &[OrePoly<Tabled>], rows: &[Row]) -> Row {
    let entry = |column: usize| {
        let terms = factors.iter().zip(rows).map(|(factor, row)| ring.mul(factor, &row[column]));
        terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term))
    };
    (0..rows[0].len()).map(entry).collect()
}

fn pivots(ring: &Ring, rows: &[Row], shifts: &[i64]) -> Vec<Pivot> {
    rows.iter().map(|row| ring.pivot(row, shifts).unwrap().unwrap()).collect()
}

/// Whether division by a basis in weak Popov form leaves nothing.
fn spans(ring: &Ring, basis: &[Row], mut row: Row, shifts: &[i64]) -> bool {
    let held = pivots(ring, basis, shifts);
    while let Some(Pivot { column, degree, .. }) = ring.pivot(&row, shifts).unwrap() {
        let found = held.iter().position(|held| held.column == column && held.degree <= degree);
        let Some(other) = found.map(|index| basis[index].clone()) else { return false };
        let quotient = ring.right_div_rem(&row[column], &other[column]).unwrap().0;
        row = combination(ring, &[ring.one(), ring.neg(&quotient)], &[row, other]);
    }
    true
}

/// The rows with an identity matrix before them.
fn with_identity(ring: &Ring, rows: &[Row]) -> Vec<Row> {
    let unit = |i, j| if i == j { ring.one() } else { ring.zero() };
    let extended = |i: usize| (0..rows.len()).map(|j| unit(i, j)).chain(rows[i].clone()).collect();
    (0..rows.len()).map(extended).collect()
}

/// X^order in one column.
fn power_row(ring: &Ring, width: usize, column: usize, order: usize) -> Row {
    let mut row = vec![ring.zero(); width];
    row[column] = ring.pow(&ring.x(), order);
    row
}

#[test]
fn the_form_is_a_basis_of_the_same_module_with_distinct_monic_pivots() {
    for_each_case(40, |ring, rng| {
        let (height, width) = (rng.random_range(1..5), rng.random_range(1..5));
        let mut rows: Vec<_> = (0..height).map(|_| random_row(ring, width, 6, rng)).collect();
        rows.push(combination(ring, &random_row(ring, height, 3, rng), &rows));
        let shifts: Vec<i64> = (0..width).map(|_| rng.random_range(-4..5)).collect();
        let form = ring.weak_popov_form(&rows, &shifts).unwrap();
        let found = pivots(ring, &form, &shifts);
        assert!(form.len() <= height && found.is_sorted_by(|a, b| a.column < b.column));
        for (row, pivot) in form.iter().zip(&found) {
            assert_eq!(ring.monic(&row[pivot.column]), row[pivot.column]);
        }
        assert!(rows.iter().all(|row| spans(ring, &form, row.clone(), &shifts)));

        // Columns that never lead record how each row was made. A module has one set of pivots.
        let (low, skipped) = (vec![-1000; rows.len()], rows.len());
        let recorded =
            ring.weak_popov_form(&with_identity(ring, &rows), &[&low[..], &shifts].concat());
        let mut made = Vec::new();
        for row in recorded.unwrap() {
            assert_eq!(combination(ring, &row[..skipped], &rows), row[skipped..]);
            made.extend(ring.pivot(&row[skipped..], &shifts).unwrap());
        }
        assert_eq!(made, found);
    });
}

#[test]
fn one_column_gives_the_gcrd_and_a_ragged_matrix_an_error() {
    for_each_case(5, |ring, rng| {
        let common = ring.random_monic(2, rng);
        let [a, b] = [4, 3].map(|degree| ring.mul(&ring.random_monic(degree, rng), &common));
        let form = ring.weak_popov_form(&[[a.clone()], [b.clone()]], &[i64::MAX]);
        assert_eq!(form.unwrap(), [[ring.right_gcd(&a, &b)]]);
        let ragged = ring.weak_popov_form(&[vec![a, b], vec![common]], &[0, 0]);
        assert!(matches!(ragged, Err(Error::RowLength { row: 1, expected: 2, found: 1, .. })));
    });
}

#[test]
fn the_least_recurrence_is_the_least_row() {
    for_each_case(150, |ring, rng| {
        let (count, length) = (rng.random_range(1..4), rng.random_range(0..12));
        let sequences = random_row(ring, count, length, rng);
        let mut rows = vec![[&sequences[..], &[ring.one()]].concat()];
        rows.extend((0..count).map(|column| power_row(ring, count + 1, column, length)));
        let shifts = [vec![1; count], vec![0]].concat();
        let form = ring.weak_popov_form(&rows, &shifts).unwrap();
        let (found, most) = (pivots(ring, &form, &shifts), rng.random_range(0..=length));
        let least = found[count].degree;
        let is_returned = least <= most as i128 && found[..count].iter().all(|p| p.degree > least);

        let adjoints: Row = sequences.iter().map(|sequence| ring.adjoint(sequence)).collect();
        let adjoints: Vec<_> = adjoints.iter().map(OrePoly::coefficients).collect();
        let v = Arithmetic::new(ring).least_recurrence(&adjoints, length, most);
        assert_eq!(
            v.map(|v| ring.monic(&OrePoly::new(v))).as_ref(),
            is_returned.then(|| &form[count][count])
        );
    });
}

#[test]
fn the_least_approximant_is_as_low_as_the_least_row() {
    for_each_case(40, |ring, rng| {
        let (height, width) = (rng.random_range(1..5), rng.random_range(1..4));
        let series: Vec<_> = (0..height).map(|_| random_row(ring, width, 14, rng)).collect();
        let orders: Vec<usize> = (0..width).map(|_| rng.random_range(0..13)).collect();
        let shifts: Vec<usize> = (0..height).map(|_| rng.random_range(0..6)).collect();
        let signed: Vec<i64> = shifts.iter().map(|&shift| shift as i64).collect();

        // With heavy shifts on the columns of the series, the first rows are zero there.
        let mut rows = with_identity(ring, &series);
        rows.extend((0..width).map(|j| power_row(ring, height + width, height + j, orders[j])));
        let heavy = [signed.clone(), vec![1000; width]].concat();
        let form = ring.weak_popov_form(&rows, &heavy).unwrap();
        let least = pivots(ring, &form, &heavy).into_iter().map(|pivot| pivot.degree).min();

        let buffers = |row: &Row| row.iter().map(|f| Buffer::copy(f.coefficients())).collect();
        let buffers: Vec<_> = series.iter().map(buffers).collect();
        for cutoff in [0, 2, 1000] {
            let mut arithmetic = Arithmetic::new(ring);
            arithmetic.cutoffs.approximants = cutoff;
            let row = arithmetic.least_approximant(&buffers, &orders, &shifts, &InOrder).unwrap();
            let row: Row = row.into_iter().map(OrePoly::new).collect();
            assert_eq!(ring.pivot(&row, &signed).unwrap().map(|pivot| pivot.degree), least);
            for (sum, &order) in combination(ring, &row, &series).iter().zip(&orders) {
                assert!(ring.right_rem(sum, &ring.pow(&ring.x(), order)).unwrap().is_zero());
            }
        }
    });
}
