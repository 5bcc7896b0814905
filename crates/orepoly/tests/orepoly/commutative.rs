//! Powers, roots, and the functions of one element, against enumeration.

use orepoly::gf::rand::SeedableRng;
use orepoly::gf::{BigUint, Binary8, Binary128, Field, FieldSpec, Prime, Tabled};
use orepoly::{Error, OreRing, element};

use crate::{Random, all_elements, ring};

#[test]
fn a_power_modulo_is_the_remainder_of_the_power() {
    let rng = &mut Random::seed_from_u64(1);
    for ring in [ring(3, 2, 0), ring(3, 3, 1), ring(3, 4, 2)] {
        for (exponent, degree) in [(0, 0), (0, 2), (1, 1), (6, 3), (13, 4)] {
            let (a, modulus) = (ring.random(6, rng), ring.random_monic(degree, rng));
            let expected = ring.right_rem(&ring.pow(&a, exponent), &modulus);
            assert_eq!(ring.pow_mod(&a, &exponent.into(), &modulus), expected);
        }
        assert_eq!(ring.pow_mod(&ring.x(), &2u8.into(), &ring.zero()), Err(Error::DivisionByZero));
    }
}

#[test]
fn the_derivative_obeys_leibniz() {
    let (skew, ring, rng) = (ring(3, 2, 1), ring(3, 2, 0), &mut Random::seed_from_u64(2));
    let derive = |f: &_| ring.derivative(f).unwrap();
    let (f, g) = (ring.random(8, rng), ring.random(5, rng));
    let expected = ring.add(&ring.mul(&derive(&f), &g), &ring.mul(&f, &derive(&g)));
    assert_eq!(derive(&ring.mul(&f, &g)), expected);
    assert_eq!((derive(&ring.x()), derive(&ring.zero())), (ring.one(), ring.zero()));
    assert!(matches!(skew.derivative(&f), Err(Error::Twisted { twist: 1, .. })));
}

#[test]
fn roots_are_the_elements_whose_linear_factors_divide() {
    fn check<F: Field>(field: F) {
        let (ring, rng) = (OreRing::new(field, 0), &mut Random::seed_from_u64(3));
        for degree in 0..20 {
            let repeated = ring.pow(&ring.random_monic(degree % 3, rng), degree);
            let f = ring.mul(&ring.random_monic(degree, rng), &repeated);
            let multiplicity = |x| {
                let divides = |&n: &usize| ring.right_rem(&f, &ring.pow(&ring.linear(x), n));
                (x, (1..).take_while(|n| divides(n).unwrap().is_zero()).count())
            };
            let mut expected: Vec<_> =
                all_elements(ring.field()).into_iter().map(multiplicity).collect();
            expected.retain(|&(_, multiplicity)| multiplicity > 0);
            assert_eq!(ring.roots(&f), Ok(expected));
        }
        assert_eq!(ring.roots(&ring.zero()), Err(Error::ZeroPolynomial));
    }
    check(Binary8::conway(1).unwrap());
    check(Binary8::conway(3).unwrap());
    check(Tabled::conway(3, 2).unwrap());
}

fn check_every_element<F: Field>(field: F) {
    let (elements, ring) = (all_elements(&field), OreRing::new(field.clone(), 0));
    for &x in &elements {
        let root = elements.iter().copied().find(|&y| field.mul(y, y) == x);
        assert_eq!(element::square_root(&field, x), root);
        assert_eq!(element::is_square(&field, x), root.is_some());

        let minimal = element::minimal_polynomial(&field, x);
        assert!(FieldSpec::new(field.characteristic(), &minimal).is_ok(), "it is irreducible");
        let minimal = minimal.iter().map(|&c| field.scalar(c)).collect();
        assert_eq!(ring.evaluate(&minimal, x), field.zero());
    }
    for &base in &elements[1..] {
        let order = (1..).find(|&n| field.pow(base, n) == field.one()).unwrap();
        assert_eq!(element::multiplicative_order(&field, base), Ok(order.into()));
        for &x in elements.iter().step_by(5) {
            let expected = (0..order).find(|&n| field.pow(base, n) == x).map(BigUint::from);
            assert_eq!(element::logarithm(&field, x, base), Ok(expected));
        }
    }
    assert_eq!(element::multiplicative_order(&field, field.zero()), Err(Error::ZeroElement));
}

#[test]
fn the_functions_of_an_element_agree_with_a_search() {
    [1, 6].into_iter().for_each(|m| check_every_element(Binary8::conway(m).unwrap()));
    [3, 7, 97].into_iter().for_each(|p| check_every_element(Prime::conway(p, 1).unwrap()));
    [3, 4].into_iter().for_each(|m| check_every_element(Tabled::conway(3, m).unwrap()));
}

#[test]
fn large_fields_have_square_roots_and_logarithms_within_reach() {
    let rng = &mut Random::seed_from_u64(4);
    let field = Prime::conway(0xffff_ffff_0000_0001, 1).unwrap();
    let x = field.random(rng);
    let root = element::square_root(&field, field.mul(x, x)).unwrap();
    assert!(root == x || root == field.neg(x));

    let field = Binary128::conway(72).unwrap();
    let x = field.random(rng);
    let logarithm = element::logarithm(&field, x, field.generator()).unwrap().unwrap();
    assert_eq!(field.big_pow(field.generator(), &logarithm), x);

    // 2^127 − 1 is prime, and 2^101 − 1 is the product of two primes above 2^42.
    let field = Binary128::conway(127).unwrap();
    let (a, units) = (field.generator(), field.spec().order() - 1u8);
    assert_eq!(element::multiplicative_order(&field, a), Ok(units.clone()));
    assert_eq!(element::logarithm(&field, field.mul(a, a), a), Err(Error::LogarithmPrime(units)));
    let field = Binary128::conway(101).unwrap();
    assert_eq!(element::multiplicative_order(&field, field.one()), Ok(1u8.into()));
    let order = element::multiplicative_order(&field, field.parse("a + 1").unwrap());
    assert!(matches!(order, Err(Error::Unfactored { bits: 101, .. })));
}
