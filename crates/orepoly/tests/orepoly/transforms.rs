//! Products by transforms, on every back end and every set of kernels, and at their bounds.

use orepoly::gf::internal::longest_convolution;
use orepoly::gf::rand::SeedableRng;
use orepoly::gf::{Binary64, Field, FieldSpec, FieldVisitor, Kernels, Prime};
use orepoly::internal::Cutoffs;
use orepoly::{Algorithm, OrePoly, OreRing};

use crate::Random;

/// The element whose digits are all p − 1.
fn largest<F: Field>(field: &F) -> F::Element {
    field.big_element(&(field.spec().order() - 1u32)).unwrap()
}

struct AgainstClassical;

impl FieldVisitor for AgainstClassical {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let rng = &mut Random::seed_from_u64(1);
        for twist in [0, 1, field.degree() as i64 / 2] {
            let ring = OreRing::new(field.clone(), twist);
            let lengths = [(1, 1), (33, 32), (64, 66), (5, 150), (210, 47)];
            // The twisted products of the largest fields are slow without optimisation.
            for (a, b) in lengths.into_iter().filter(|(a, b)| ring.order() < 12 || a * b == 4224) {
                let extreme = [a, b].map(|length| OrePoly::new(vec![largest(&field); length]));
                for [a, b] in [[ring.random(a, rng), ring.random(b, rng)], extreme] {
                    let [fast, classical] = [Algorithm::Transform, Algorithm::Classical]
                        .map(|algorithm| ring.mul_with(&a, &b, algorithm));
                    assert!(fast == classical, "{field:?}, twist {twist}");
                }
            }
        }
    }
}

#[test]
fn on_every_back_end() {
    let binary = [1, 8, 16, 32, 33, 64, 65, 129, 256].map(|m| (2, m));
    let primes =
        [3, 65537, (1 << 31) - 1, 4294967291, (1 << 61) - 1, u64::MAX - 58].map(|p| (p, 1));
    let extensions =
        [(3, 10), (251, 2), (65537, 4), (3, 40), (3, 65), (41, 47), (u64::MAX - 58, 2)];
    for (p, m) in binary.into_iter().chain(primes).chain(extensions) {
        let spec = FieldSpec::find(p, m).unwrap();
        for kernels in Kernels::available() {
            spec.visit_with_kernels(kernels, AgainstClassical);
        }
    }
}

struct AtTheCutoffs(i64);

impl FieldVisitor for AtTheCutoffs {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let (ring, rng) = (OreRing::new(field, self.0), &mut Random::seed_from_u64(2));
        let Cutoffs { transform, reciprocal, .. } = Cutoffs::of(&ring);
        for size in [transform, 2 * reciprocal].into_iter().flat_map(|n| [n - 2, n + 1]) {
            let [a, b, rest] = [size, size, size - 1].map(|length| ring.random(length, rng));
            let product = ring.mul_with(&a, &b, Algorithm::Classical);
            assert!(ring.mul(&a, &b) == product);
            assert!(ring.right_div_rem(&ring.add(&product, &rest), &b) == Ok((a, rest)));
        }
    }
}

#[test]
fn on_both_sides_of_the_measured_cutoffs() {
    let binary = [(8, 0), (16, 4), (65, 0), (129, 0), (193, 0), (257, 0)].map(|(m, s)| (2, m, s));
    let odd = [(65537, 1, 0), (3, 4, 1), (65537, 4, 1), (3, 11, 0), (3, 65, 0), (257, 5, 0)];
    for (p, m, twist) in binary.into_iter().chain(odd).chain([(u64::MAX - 58, 2, 0)]) {
        FieldSpec::find(p, m).unwrap().visit(AtTheCutoffs(twist));
    }
}

/// 257 and 65537 have the roots of unity for products of up to 256 and 65,536 coefficients.
#[test]
fn where_the_characteristic_runs_out_of_roots() {
    for (p, length) in [(257, 128), (257, 129), (65537, 32768), (65537, 32769), (998244353, 99)] {
        check_counts(&Prime::conway(p, 1).unwrap(), length);
    }
}

/// The square of −(1 + X + …), whose coefficients count their terms.
fn check_counts(field: &Prime, length: usize) {
    let (ring, a) = (OreRing::new(field.clone(), 0), OrePoly::new(vec![largest(field); length]));
    let counts = (1..2 * length).map(|k| field.scalar(k.min(2 * length - k) as u64));
    assert!(ring.mul_with(&a, &a, Algorithm::Transform) == counts.collect());
}

/// A sum of products of p − 1 reaches the bound from which the number of primes is chosen.
#[test]
fn where_one_more_prime_is_needed() {
    // The square of p − 1 times 200 is about the product of the first one, two, three or four.
    for p in [2234, 70140251, 2154708517751, 65897799487930314] {
        let field = (p..).find_map(|p| Prime::conway(p, 1).ok()).unwrap();
        (195..205).for_each(|length| check_counts(&field, length));
    }
}

/// The square of c·(1 + X + …), whose coefficients count their terms, fills the longest transform.
#[test]
fn on_the_longest_operands() {
    fn check<F: Field>(field: F) {
        let (ring, c) = (OreRing::new(field.clone(), 0), largest(&field));
        let length = longest_convolution(field.spec()) / 2 - 1;
        let a = OrePoly::new(vec![c; length]);
        let (square, product) = (field.mul(c, c), ring.mul(&a, &a));
        assert_eq!(product.degree(), Some(2 * length - 2));
        for k in (1..2 * length).step_by(1001).chain([length]) {
            let count = field.scalar(k.min(2 * length - k) as u64);
            assert_eq!(product.coefficient(k - 1), field.mul(count, square));
        }
    }
    check(Prime::conway(u64::MAX - 58, 1).unwrap());
    check(Binary64::conway(32).unwrap());
}
