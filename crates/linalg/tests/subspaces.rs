//! Subspaces against the sets of their vectors, and the samplers against exact counts.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use linalg::gf::rand::SeedableRng;
use linalg::gf::rand::rngs::Xoshiro256PlusPlus as Random;
use linalg::gf::{Binary8, Field, Prime};
use linalg::{Error, Matrix, Subspace};

type Vectors<F> = HashSet<Vec<<F as Field>::Element>>;

fn all_vectors<F: Field>(field: &F, length: usize) -> Vectors<F> {
    let q = u64::try_from(field.spec().order()).unwrap();
    let vector = |n: u64| (0..length as u32).map(move |i| field.element(n / q.pow(i) % q).unwrap());
    (0..q.pow(length as u32)).map(|n| vector(n).collect()).collect()
}

fn vectors<F: Field>(space: &Subspace<F>) -> Vectors<F> {
    let factors = all_vectors(space.field(), space.dimension());
    factors.iter().map(|factors| space.basis().vector_mul(factors).unwrap()).collect()
}

fn span<F: Field>(field: &F, length: usize, vectors: Vectors<F>) -> Subspace<F> {
    let entries = vectors.iter().flatten().copied().collect();
    Matrix::from_entries(field, vectors.len(), length, entries).unwrap().row_space()
}

fn check_against_sets<F: Field>(field: F, n: usize) {
    let (rng, everything) = (&mut Random::seed_from_u64(1), all_vectors(&field, n));
    for (k, l) in (0..=n).flat_map(|k| (0..=n).map(move |l| (k, l))) {
        let [u, v] = [k, l].map(|dimension| Subspace::random(&field, n, dimension, rng).unwrap());
        let (us, vs) = (vectors(&u), vectors(&v));
        assert!(everything.iter().all(|x| u.contains(x) == Ok(us.contains(x))));
        assert!(us.contains(&u.random_vector(rng)));
        assert_eq!(u.is_subspace_of(&v), Ok(us.is_subset(&vs)));
        assert_eq!(u.intersection(&v), Ok(span(&field, n, &us & &vs)));
        assert_eq!(u.sum(&v), Ok(span(&field, n, &us | &vs)));

        let orthogonal = |x: &&Vec<_>| u.basis().rows().all(|y| field.is_zero(field.dot(x, y)));
        let dual = everything.iter().filter(orthogonal).cloned().collect();
        assert_eq!(u.dual(), span(&field, n, dual));
        let image = |x: &Vec<_>| x.iter().map(|&x| field.pow(x, field.characteristic())).collect();
        assert_eq!(u.frobenius(1), span(&field, n, us.iter().map(image).collect()));

        let without = |x: &Vec<F::Element>| [&x[1..2], &x[3..]].concat();
        let punctured = us.iter().map(without).collect();
        assert_eq!(u.punctured(&[2, 0, 2]), Ok(span(&field, n - 2, punctured)));
        let vanishing = us.iter().filter(|x| field.is_zero(x[0]) && field.is_zero(x[2]));
        assert_eq!(u.shortened(&[2, 0]), Ok(span(&field, n - 2, vanishing.map(without).collect())));

        for other in [&u, &v] {
            let times = |x: &[_], y: &[_]| (0..n).map(|i| field.mul(x[i], y[i])).collect();
            let products = us.iter().flat_map(|x| other.basis().rows().map(move |y| times(x, y)));
            assert_eq!(u.schur(other), Ok(span(&field, n, products.collect())));
        }
    }
}

#[test]
fn subspaces_behave_as_the_sets_of_their_vectors() {
    check_against_sets(Binary8::conway(1).unwrap(), 6);
    check_against_sets(Binary8::conway(2).unwrap(), 4);
    check_against_sets(Prime::conway(3, 1).unwrap(), 4);
}

/// Checks that there are so many outcomes, and that chi-squared is within four deviations.
fn assert_uniform<T: Eq + Hash>(outcomes: usize, mut draw: impl FnMut() -> T) {
    let (each, mut counts) = (30.0, HashMap::new());
    (0..outcomes * each as usize).for_each(|_| *counts.entry(draw()).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), outcomes);
    let chi_squared: f64 = counts.values().map(|n| (n - each) * (n - each) / each).sum();
    let freedom = (outcomes - 1) as f64;
    assert!((chi_squared - freedom).abs() <= 4.0 * (2.0 * freedom).sqrt(), "{chi_squared}");
}

fn gaussian_binomial(q: usize, n: u32, k: u32) -> usize {
    (0..k).fold(1, |count, i| count * (q.pow(n - i) - 1) / (q.pow(i + 1) - 1))
}

#[test]
fn the_samplers_are_uniform() {
    let rng = &mut Random::seed_from_u64(2);
    for (q, n, k) in [(2, 4, 2), (2, 5, 3), (3, 4, 2), (3, 3, 0), (3, 2, 2)] {
        let field = Prime::conway(q as u64, 1).unwrap();
        let draw = || Subspace::random(&field, n as usize, k as usize, rng).unwrap();
        assert_uniform(gaussian_binomial(q, n, k), draw);
    }
    for (q, rows, columns, rank) in [(2, 3, 3, 2), (3, 2, 3, 1), (2, 3, 2, 2), (2, 2, 2, 0)] {
        let field = Prime::conway(q as u64, 1).unwrap();
        let tuples: usize = (0..rank).map(|i| usize::pow(q, rows) - q.pow(i)).product();
        assert_uniform(tuples * gaussian_binomial(q, columns, rank), || {
            let [rows, columns, rank] = [rows, columns, rank].map(|n| n as usize);
            let matrix = Matrix::random_of_rank(&field, rows, columns, rank, rng).unwrap();
            assert_eq!(matrix.rank(), rank);
            matrix
        });
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let (field, rng) = (Prime::conway(3, 1).unwrap(), &mut Random::seed_from_u64(3));
    let space = Subspace::full(&field, 3);
    assert!(matches!(space.sum(&Subspace::zero(&field, 4)), Err(Error::Length { .. })));
    let other = Subspace::zero(&Prime::conway(5, 1).unwrap(), 3);
    assert!(matches!(space.intersection(&other), Err(Error::Fields(..))));
    assert!(matches!(space.contains(&[]), Err(Error::Length { .. })));
    assert!(matches!(space.shortened(&[3]), Err(Error::Position { position: 3, .. })));
    assert!(matches!(Subspace::random(&field, 2, 3, rng), Err(Error::Rank { most: 2, .. })));
    assert!(matches!(Matrix::random_of_rank(&field, 5, 2, 3, rng), Err(Error::Rank { .. })));
}
