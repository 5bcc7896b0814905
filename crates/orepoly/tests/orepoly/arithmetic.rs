//! Products, division, Euclid and evaluation, against their definitions and each other.

use orepoly::gf::internal::Buffer;
use orepoly::gf::rand::{RngExt, SeedableRng};
use orepoly::gf::{Binary8, Binary64, Field};
use orepoly::internal::{Arithmetic, Cofactors, Cutoffs};
use orepoly::{Algorithm, Error, OrePoly, OreRing};
use proptest::prelude::{any, proptest};
use proptest::test_runner::{Config, RngSeed};

use crate::{Random, ring};

const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::Auto, Algorithm::Classical, Algorithm::DivideAndConquer, Algorithm::Transform];

/// Dense or sparse, and of any length up to the bound.
fn sample<F: Field>(ring: &OreRing<F>, bound: usize, rng: &mut Random) -> OrePoly<F> {
    let (length, density) = (rng.random_range(0..=bound), [1.0, 1.0, 0.1][rng.random_range(0..3)]);
    (0..length)
        .map(
            |_| {
                if rng.random_bool(density) {
                    ring.field().random(rng)
                } else {
                    ring.field().zero()
                }
            },
        )
        .collect()
}

fn by_definition<F: Field>(ring: &OreRing<F>, a: &OrePoly<F>, b: &OrePoly<F>) -> OrePoly<F> {
    let field = ring.field();
    let mut product = vec![field.zero(); a.coefficients().len() + b.coefficients().len()];
    for (i, &x) in a.coefficients().iter().enumerate() {
        for (j, &y) in b.coefficients().iter().enumerate() {
            let term = field.mul(x, field.frobenius(y, (i * ring.twist()) as i64));
            product[i + j] = field.add(product[i + j], term);
        }
    }
    OrePoly::new(product)
}

fn check_product_and_division<F: Field>(ring: &OreRing<F>, a: &OrePoly<F>, b: &OrePoly<F>) {
    let product = by_definition(ring, a, b);
    for algorithm in ALGORITHMS {
        assert_eq!(ring.mul_with(a, b, algorithm), product);
        if b.is_zero() {
            assert_eq!(ring.right_div_rem_with(a, b, algorithm), Err(Error::DivisionByZero));
            assert_eq!(ring.left_div_rem_with(a, b, algorithm), Err(Error::DivisionByZero));
            continue;
        }
        let (q, r) = ring.right_div_rem_with(a, b, algorithm).unwrap();
        assert!(r.degree() < b.degree() && ring.add(&ring.mul(&q, b), &r) == *a);
        let (q, r) = ring.left_div_rem_with(a, b, algorithm).unwrap();
        assert!(r.degree() < b.degree() && ring.add(&ring.mul(b, &q), &r) == *a);
    }
}

fn check_euclid<F: Field>(ring: &OreRing<F>, a: &OrePoly<F>, b: &OrePoly<F>, stop: usize) {
    let right = ring.right_euclid_with(a, b, stop, Algorithm::Classical);
    let left = ring.left_euclid_with(a, b, stop, Algorithm::Classical);
    for (right, left) in right.iter().zip(&left) {
        assert_eq!(ring.add(&ring.mul(&right.u, a), &ring.mul(&right.v, b)), right.remainder);
        assert_eq!(ring.add(&ring.mul(a, &left.u), &ring.mul(b, &left.v)), left.remainder);
    }
    assert!(right[1].remainder.degree() < Some(stop));
    for algorithm in [Algorithm::Auto, Algorithm::DivideAndConquer, Algorithm::Transform] {
        assert_eq!(ring.right_euclid_with(a, b, stop, algorithm), right);
        assert_eq!(ring.left_euclid_with(a, b, stop, algorithm), left);
    }
    if stop == 0 {
        assert_eq!(
            [ring.right_gcd(a, b), ring.left_gcd(a, b)],
            [right, left].map(|[g, _]| g.remainder)
        );
    }
}

/// The recursions to their full depth, which the measured cutoffs reach only on large operands.
fn check_with_tiny_cutoffs<F: Field>(
    ring: &OreRing<F>,
    a: &OrePoly<F>,
    b: &OrePoly<F>,
    rng: &mut Random,
) {
    let mut work = Arithmetic::new(ring);
    let left_division = [0, 1000][rng.random_range(0..2)];
    work.cutoffs = Cutoffs { product: 2, division: 2, gcd: 2, left_division, ..work.cutoffs };
    if rng.random() {
        let (reciprocal, longest_transform) = (rng.random_range(1..9), rng.random_range(4..200));
        work.cutoffs = Cutoffs { transform: 4, reciprocal, longest_transform, ..work.cutoffs };
    }
    let (x, y, product) = (a.coefficients(), b.coefficients(), ring.mul(a, b));
    let (start, length) = (rng.random_range(0..=x.len() + y.len()), rng.random_range(0..60));
    let mut window = vec![ring.field().zero(); length];
    work.mul_add(&mut window, start, x, y);
    assert_eq!(window, (start..start + length).map(|i| product.coefficient(i)).collect::<Vec<_>>());

    assert_eq!(ring.monic(&OrePoly::new(work.gcd(x, y))), ring.right_gcd(a, b));
    let stop = rng.random_range(0..=x.len());
    let [_, Cofactors { v, .. }] = work.cofactors(x, y, stop);
    assert_eq!(ring.monic(&OrePoly::new(v)), ring.monic(&ring.right_euclid(a, b, stop)[1].v));
    if !a.is_zero() {
        let (divisor, mut rest) = (work.divisor(x, rng.random_range(0..40)), Buffer::copy(y));
        let quotient = work.divide(&mut rest, &divisor);
        assert_eq!(Ok((OrePoly::new(quotient), OrePoly::new(rest))), ring.right_div_rem(b, a));
        for dividend in [ring.add(&product, &sample(ring, 2, rng)), product] {
            let (q, r) = ring.left_div_rem(&dividend, a).unwrap();
            let found = work.exact_left_quotient(dividend.coefficients(), x);
            assert_eq!(found.map(Vec::from), r.is_zero().then(|| q.into_coefficients()));
        }
    }
}

#[test]
fn series_on_both_sides_of_their_blocks() {
    fn check<F: Field>(ring: OreRing<F>) {
        let (work, rng) = (Arithmetic::new(&ring), &mut Random::seed_from_u64(1));
        let block = work.cutoffs.series_block;
        for (terms, length) in
            [(1, 1), (3, 239), (2 * block - 1, 90), (2 * block, 4 * block), (70, 131)]
        {
            let mut b = ring.random(terms, rng).into_coefficients();
            b.insert(0, ring.field().random_nonzero(rng));
            b.truncate(terms);
            let f = ring.random(length, rng);
            let mut g = by_definition(&ring, &OrePoly::new(&b[..]), &f).into_coefficients();
            g.resize(length, ring.field().zero());
            work.left_divide_series(&mut g, &b, length);
            assert_eq!(OrePoly::new(g), f);
        }
    }
    [(3, 10, 1), (5, 4, 3), (3, 2, 0)].into_iter().for_each(|(p, m, s)| check(ring(p, m, s)));
    for (m, twist) in [(1, 0), (8, 0), (8, 3)] {
        check(OreRing::new(Binary8::conway(m).unwrap(), twist));
    }
    check(OreRing::new(Binary64::conway(16).unwrap(), 1));
}

fn check_gcd_and_lcm<F: Field>(ring: &OreRing<F>, a: &OrePoly<F>, b: &OrePoly<F>) {
    if a.is_zero() || b.is_zero() {
        return assert!(ring.left_lcm(a, b).is_zero() && ring.right_lcm(a, b).is_zero());
    }
    let degree = |p: &OrePoly<F>| p.degree().unwrap();
    let (gcrd, lclm, gcld, lcrm) =
        (ring.right_gcd(a, b), ring.left_lcm(a, b), ring.left_gcd(a, b), ring.right_lcm(a, b));
    for p in [a, b] {
        assert!(
            ring.right_rem(p, &gcrd).unwrap().is_zero()
                && ring.right_rem(&lclm, p).unwrap().is_zero()
        );
        assert!(
            ring.left_rem(p, &gcld).unwrap().is_zero()
                && ring.left_rem(&lcrm, p).unwrap().is_zero()
        );
    }
    assert_eq!(
        [degree(&gcrd) + degree(&lclm), degree(&gcld) + degree(&lcrm)],
        [degree(a) + degree(b); 2]
    );
    assert!(
        [&gcrd, &lclm, &gcld, &lcrm]
            .iter()
            .all(|p| p.leading_coefficient() == Some(ring.field().one()))
    );
    let one = ring.right_rem(&ring.one(), b);
    let right = ring.right_inv_mod(a, b).unwrap().map(|v| ring.right_rem(&ring.mul(&v, a), b));
    let left = ring.left_inv_mod(a, b).unwrap().map(|v| ring.left_rem(&ring.mul(a, &v), b));
    assert_eq!([right, left], [gcrd, gcld].map(|g| (degree(&g) == 0).then(|| one.clone())));
}

fn check<F: Field>(ring: OreRing<F>, seed: u64) {
    let rng = &mut Random::seed_from_u64(seed);
    let (a, b, c) = (sample(&ring, 70, rng), sample(&ring, 70, rng), sample(&ring, 9, rng));
    check_product_and_division(&ring, &a, &b);
    check_product_and_division(&ring, &a, &c);
    check_euclid(&ring, &a, &b, rng.random_range(0..50));
    check_euclid(&ring, &ring.mul(&a, &c), &ring.mul(&b, &c), 0);
    check_with_tiny_cutoffs(&ring, &a, &b, rng);
    check_gcd_and_lcm(&ring, &ring.mul(&a, &c), &ring.mul(&b, &c));
    check_gcd_and_lcm(&ring, &ring.mul(&c, &a), &ring.mul(&c, &b));
    assert_eq!(ring.parse(&ring.format(&a)), Ok(a));
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn in_characteristic_two(m in 1..=8usize, twist in -2..5i64, seed in any::<u64>()) {
        check(OreRing::new(Binary8::conway(m).unwrap(), twist), seed);
    }

    #[test]
    fn in_odd_characteristic(m in 2..=4usize, twist in 0..3i64, seed in any::<u64>()) {
        check(ring(3, m, twist), seed);
    }
}

#[test]
fn on_both_sides_of_the_measured_cutoffs() {
    let rng = &mut Random::seed_from_u64(3);
    for (m, twist) in [(64, 1), (16, 4)] {
        let ring = OreRing::new(Binary64::conway(m).unwrap(), twist);
        let Cutoffs { product, division, gcd, .. } = Cutoffs::of(&ring);
        for size in [product, division, gcd, 4 * gcd].into_iter().flat_map(|n| [n - 1, n, n + 1]) {
            let (a, b) = (ring.random(2 * size - 1, rng), ring.random(size, rng));
            check_product_and_division(&ring, &a, &b);
            // Sparse operands make the degrees drop by more than one.
            let sparse = ring.add(
                &ring.monomial(ring.field().generator(), size - 3),
                &sample(&ring, size / 2, rng),
            );
            check_euclid(&ring, &ring.random(size + 1, rng), &b, 0);
            check_euclid(&ring, &ring.monomial(ring.field().one(), size + 2), &sparse, 1);
        }
    }
}

#[test]
fn evaluation_and_interpolation() {
    let (ring, rng) = (ring(5, 4, 1), &mut Random::seed_from_u64(4));
    let (field, f, g) = (ring.field(), ring.random(4, rng), ring.random(6, rng));
    let basis: Vec<_> = (0..4u64).map(|i| field.pow(field.generator(), i)).collect();
    for &b in &basis {
        assert_eq!(
            ring.constant(ring.evaluate(&g, b)),
            ring.right_rem(&g, &ring.linear(b)).unwrap()
        );
        assert_eq!(
            ring.evaluate_operator(&ring.mul(&f, &g), b),
            ring.evaluate_operator(&f, ring.evaluate_operator(&g, b))
        );
        assert!(field.is_zero(ring.evaluate(&ring.vanishing(&basis), b)));
    }
    let remainders: Vec<_> = basis.iter().map(|&b| (b, ring.evaluate(&f, b))).collect();
    let mut values: Vec<_> = basis.iter().map(|&b| (b, ring.evaluate_operator(&f, b))).collect();
    assert_eq!(
        [ring.interpolate(&remainders), ring.interpolate_operator(&values)],
        [Ok(f.clone()), Ok(f)]
    );
    assert_eq!(ring.format(&ring.vanishing_operator(&basis)), "X^4 + 4");
    values[2].0 = field.add(basis[0], basis[1]);
    assert_eq!(ring.interpolate_operator(&values), Err(Error::DependentPoint(2)));
    assert_eq!(
        ring.vanishing_operator(&[basis[1], field.zero(), field.neg(basis[1])]).degree(),
        Some(1)
    );
}

#[test]
fn text_follows_the_product_of_the_ring() {
    let ring = ring(3, 2, 1);
    for (text, printed) in [
        ("X*a", "(2*a + 1)*X"),
        ("(X + a)^2", "X^2 + X + a + 1"),
        ("(aX)^2", "2*X^2"),
        ("X/a - X^3 + X^3", "2*a*X"),
        ("x**0 - 1", "0"),
    ] {
        assert_eq!(ring.format(&ring.parse(text).unwrap()), printed, "{text}");
    }
    assert_eq!(ring.parse("X^65536").unwrap().degree(), Some(65536));
    for (text, rule) in [
        ("X^65537", "65536"),
        ("X^40000*X^40000", "65536"),
        ("1/X", "constant"),
        ("X^-1", "constant"),
        ("x + X", "second name"),
    ] {
        assert!(ring.parse(text).unwrap_err().message().contains(rule), "{text}");
    }
}

#[test]
fn polynomials_of_another_field_never_panic_or_hang() {
    let (small, large, rng) = (ring(3, 2, 1), ring(5, 4, 1), &mut Random::seed_from_u64(5));
    for bound in [3, 10, 40, 700] {
        let (a, b) = (large.random(bound, rng), large.random(bound - 1, rng));
        small.left_lcm(&a, &b);
        small.right_gcd(&a, &b);
        small.left_xgcd(&a, &b);
        assert!(matches!(small.factor(&a, rng), Err(Error::ForeignCoefficient(_))));
    }
}
