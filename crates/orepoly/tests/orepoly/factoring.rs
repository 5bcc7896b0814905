//! Factorisation, against enumeration and by multiplying back.

use std::collections::HashSet;

use orepoly::gf::rand::SeedableRng;
use orepoly::gf::rand::seq::SliceRandom;
use orepoly::gf::{Binary8, Binary64, Field, FieldSpec, FieldVisitor, Prime};
use orepoly::{Error, OrePoly, OreRing};

use crate::{Random, all_monic, ring};

fn check_factors<F: Field>(ring: &OreRing<F>, w: &OrePoly<F>, rng: &mut Random) {
    let mut order: Vec<_> =
        ring.classes(w).unwrap().into_iter().flat_map(|(c, n)| vec![c; n]).collect();
    order.shuffle(rng);
    let found = ring.factor_in_order(w, &order, rng).unwrap();
    assert_eq!(&ring.scale(&ring.product(&found.factors), found.unit), w);
    for (factor, class) in found.factors.iter().zip(&order) {
        assert!(ring.is_irreducible(factor).unwrap());
        assert_eq!(&ring.reduced_norm(factor).unwrap(), class);
    }
}

struct Factors(i64);

impl FieldVisitor for Factors {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let (ring, rng) = (OreRing::new(field, self.0), &mut Random::seed_from_u64(1));
        for _ in 0..3 {
            let w = ring.random_irreducible(2, rng).unwrap();
            let similar = ring.annihilator(&ring.random_monic(1, rng), &w).unwrap();
            let parts = [
                ring.random_monic(3, rng),
                ring.x(),
                w.clone(),
                ring.left_lcm(&w, &similar),
                ring.x(),
                w,
            ];
            let product = ring.scale(&ring.product(&parts), ring.field().random_nonzero(rng));
            check_factors(&ring, &product, rng);
            assert_eq!(ring.parse(&ring.format(&product)), Ok(product));
        }
    }
}

#[test]
fn factors_multiply_back_on_every_back_end() {
    let binary = [
        (2, 1, 0),
        (2, 2, 1),
        (2, 6, 2),
        (2, 8, 0),
        (2, 11, 1),
        (2, 70, 7),
        (2, 150, 10),
        (2, 256, 16),
    ];
    let odd = [
        (3, 1, 0),
        (65537, 1, 0),
        (3, 6, 2),
        (65537, 4, 1),
        (3, 12, 1),
        (3, 66, 6),
        (257, 6, 2),
        (u64::MAX - 58, 2, 1),
    ];
    for (p, m, twist) in binary.into_iter().chain(odd) {
        FieldSpec::find(p, m).unwrap().visit(Factors(twist));
    }
}

#[test]
fn the_papers_last_modulus_factors() {
    let ring = OreRing::new(Binary64::conway(11).unwrap(), 1);
    let w = ring.parse("X^2 + (a^7 + a^6 + 1)*X + a^9 + 1").unwrap();
    let factors = ring.factor(&w, &mut Random::seed_from_u64(1)).unwrap().factors;
    assert_eq!((factors.len(), ring.product(&factors)), (2, w));
}

fn right_divisors<F: Field>(ring: &OreRing<F>, w: &OrePoly<F>, degree: u32) -> HashSet<OrePoly<F>> {
    all_monic(ring, degree).filter(|d| ring.right_rem(w, d).unwrap().is_zero()).collect()
}

fn check_by_enumeration<F: Field>(ring: OreRing<F>, degree: u32) {
    let mut count = 0u32;
    for w in all_monic(&ring, degree) {
        let irreducible = (1..degree).all(|d| right_divisors(&ring, &w, d).is_empty());
        assert_eq!(ring.is_irreducible(&w), Ok(irreducible));
        count += u32::from(irreducible);

        let (bound, norm) = (ring.bound(&w).unwrap(), ring.reduced_norm(&w).unwrap());
        assert!(ring.is_central(&bound) && ring.right_rem(&bound, &w).unwrap().is_zero());
        assert!(ring.right_rem(&ring.expand_central(&norm), &bound).unwrap().is_zero());
        for (class, _) in ring.classes(&w).unwrap() {
            let smaller = ring.right_div_rem(&bound, &ring.expand_central(&class)).unwrap().0;
            assert!(!ring.right_rem(&smaller, &w).unwrap().is_zero());
        }
    }
    assert_eq!(ring.count_irreducibles(degree as usize), Ok(count.into()));
}

#[test]
fn irreducibles_and_bounds_by_enumeration() {
    for (m, twist, degree) in [(2, 1, 1), (2, 1, 4), (3, 1, 2), (4, 2, 2), (2, 0, 3), (1, 0, 6)] {
        check_by_enumeration(OreRing::new(Binary8::conway(m).unwrap(), twist), degree);
    }
    check_by_enumeration(ring(3, 2, 1), 3);
}

/// It takes the discriminant through every pattern of signs and of gaps in Euclid's degrees.
#[test]
fn the_irreducibles_of_odd_characteristic_are_as_many_as_gauss_counts() {
    for (p, highest) in [(3, 7), (5, 4), (7, 3)] {
        let ring = OreRing::new(Prime::conway(p, 1).unwrap(), 0);
        for degree in 1..=highest {
            let found = all_monic(&ring, degree).filter(|f| ring.is_irreducible(f).unwrap());
            assert_eq!(Ok(found.count().into()), ring.count_irreducibles(degree as usize));
        }
    }
}

/// Over a large field Z^q comes from compositions. The roots of f are those of gcd(f, Z^q − Z),
/// which plain powers find.
#[test]
fn frobenius_by_composition_finds_the_roots() {
    fn check<F: Field>(ring: OreRing<F>) {
        let rng = &mut Random::seed_from_u64(4);
        for degree in [2, 5, 9] {
            let w = ring.random_irreducible(degree, rng).unwrap();
            let power = ring.pow_mod(&ring.x(), &ring.fixed_order(), &w).unwrap();
            assert_eq!(ring.right_gcd(&w, &ring.sub(&power, &ring.x())), ring.one());
            let linear = ring.random_monic(1, rng);
            assert_eq!(ring.classes(&ring.mul(&w, &linear)), Ok(vec![(linear, 1), (w, 1)]));
        }
    }
    [23, 45].into_iter().for_each(|m| check(OreRing::new(Binary64::conway(m).unwrap(), 0)));
    [(3, 10), (37, 3)].into_iter().for_each(|(p, m)| check(ring(p, m, 0)));
}

#[test]
fn factors_on_both_sides_of_the_matrices_of_shifts() {
    let ring = OreRing::new(Prime::conway(65537, 1).unwrap(), 0);
    for degree in [256, 257] {
        let factors: Vec<_> = (1..=degree).map(|n| ring.linear(ring.field().scalar(n))).collect();
        let classes = ring.classes(&ring.product(&factors)).unwrap();
        assert!(classes.into_iter().eq(factors.into_iter().rev().map(|factor| (factor, 1))));
    }
}

#[test]
fn similarity_by_enumeration() {
    // b is similar to a exactly when it annihilates a generator of R/Ra.
    let ring = OreRing::new(Binary8::conway(2).unwrap(), 1);
    for a in all_monic(&ring, 3) {
        let residues = all_monic(&ring, 3);
        let similar: HashSet<_> = residues.map(|u| ring.annihilator(&u, &a).unwrap()).collect();
        for b in all_monic(&ring, 3) {
            assert_eq!(ring.is_similar(&a, &b), Ok(similar.contains(&b)));
        }
    }
}

#[test]
fn norm_and_trace_obey_their_laws() {
    let (ring, rng) = (ring(3, 6, 2), &mut Random::seed_from_u64(2));
    let (a, b) = (ring.random(6, rng), ring.random(5, rng));
    let norms = [&a, &b].map(|w| ring.reduced_norm(w).unwrap());
    assert_eq!(ring.reduced_norm(&ring.mul(&a, &b)), Ok(ring.commutative().product(&norms)));
    assert_eq!(ring.reduced_trace(&ring.mul(&a, &b)), ring.reduced_trace(&ring.mul(&b, &a)));
    let trace = ring.constant(ring.field().trace(ring.field().generator(), 2).unwrap());
    assert_eq!(ring.reduced_trace(&ring.parse("X + a*X^3").unwrap()), ring.mul(&trace, &ring.x()));
}

#[test]
fn every_divisor_and_every_irreducible_of_a_class_is_drawn() {
    let (ring, rng) = (OreRing::new(Binary8::conway(2).unwrap(), 1), &mut Random::seed_from_u64(3));
    for text in ["(X^2 + 1)^2*X", "(X^2 + 1)*(X + a)*X^2*(X^2 + a)", "X^4 + X^2 + 1"] {
        let w = ring.parse(text).unwrap();
        for degree in 0..=5 {
            let drawn =
                (0..600).filter_map(|_| ring.random_right_divisor(&w, degree as usize, rng).ok());
            assert_eq!(drawn.collect::<HashSet<_>>(), right_divisors(&ring, &w, degree), "{text}");
        }
    }
    let class = ring.parse("X^2 + X + 1").unwrap();
    let drawn: HashSet<_> =
        (0..100).map(|_| ring.random_irreducible_of_class(&class, rng).unwrap()).collect();
    assert_eq!(drawn, right_divisors(&ring, &ring.expand_central(&class), 2));
}

#[test]
fn what_cannot_be_factored_is_an_error() {
    let (ring, rng) = (ring(3, 2, 1), &mut Random::seed_from_u64(4));
    assert_eq!(ring.factor(&ring.zero(), rng), Err(Error::ZeroPolynomial));
    assert_eq!(ring.factor(&ring.one(), rng).unwrap().factors, []);
    assert_eq!(ring.factor(&ring.parse("X^5000").unwrap(), rng), Err(Error::FactorDegree(5000)));
    assert_eq!(ring.random_irreducible(0, rng), Err(Error::FactorDegree(0)));
    assert_eq!(ring.factor_in_order(&ring.x(), &[ring.one()], rng), Err(Error::WrongClasses));
    assert_eq!(
        ring.random_right_divisor(&ring.x(), usize::MAX, rng),
        Err(Error::NoDivisor(usize::MAX))
    );
    for text in ["X + a", "X^2 + 2", "2*X + 1", "1", "0"] {
        let class = ring.parse(text).unwrap();
        assert!(matches!(ring.random_irreducible_of_class(&class, rng), Err(Error::NotAClass(_))));
    }
}
