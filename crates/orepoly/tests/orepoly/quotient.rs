//! Quotient rings against division, irreducibles, and skew cyclic codes against their shift.

use orepoly::gf::rand::SeedableRng;
use orepoly::gf::{Binary8, Field};
use orepoly::{Error, OrePoly, OreRing, QuotientRing};

use crate::{Random, all_monic, ring};

#[test]
fn a_quotient_ring_computes_remainders() {
    let (ring, rng) = (ring(3, 2, 0), &mut Random::seed_from_u64(1));
    let texts =
        ["a", "X", "X^7", "X^40 - 1", "a*X^40 + X^9 + a", "X^40 + a*X^39 + 1", "(X + a)^17"];
    for modulus in texts.map(|text| ring.parse(text).unwrap()) {
        let quotient = QuotientRing::new(&ring, &modulus).unwrap();
        let (n, rem) = (quotient.degree(), |a: &_| ring.right_rem(a, &modulus).unwrap());
        for length in [0, 1, n, n + 1, 3 * n + 2] {
            let (a, b) = (ring.random(length, rng), ring.random(n, rng));
            let product = rem(&ring.mul(&a, &b));
            assert_eq!((quotient.reduce(&a), quotient.mul(&a, &b)), (rem(&a), product.clone()));
            assert_eq!(quotient.pow(&a, &5u8.into()), rem(&ring.pow(&a, 5)));
            let b: Vec<_> = (0..n).map(|i| b.coefficient(i)).collect();
            assert_eq!(OrePoly::new(quotient.matrix(&a).vector_mul(&b).unwrap()), product);
            let is_unit = quotient.matrix(&a).rank() == n;
            let one = quotient.inv(&a).map(|inverse| quotient.mul(&inverse, &a));
            assert_eq!(one, is_unit.then(|| rem(&ring.one())));
        }
    }
    assert_eq!(QuotientRing::new(&ring, &ring.zero()), Err(Error::DivisionByZero));
    let skew = crate::ring(3, 2, 1);
    assert!(matches!(QuotientRing::new(&skew, &skew.x()), Err(Error::Twisted { .. })));
}

#[test]
fn an_irreducible_has_no_divisor() {
    for ring in [ring(3, 2, 0), ring(3, 2, 1)] {
        for degree in 1..=5 {
            let f = ring.irreducible(degree as usize).unwrap();
            assert_eq!(f.degree(), Some(degree as usize));
            let mut divisors = (1..degree.min(4)).flat_map(|degree| all_monic(&ring, degree));
            assert!(divisors.all(|g| !ring.right_rem(&f, &g).unwrap().is_zero()));
        }
    }
    let binary = OreRing::new(Binary8::conway(1).unwrap(), 0);
    assert_eq!(binary.format(&binary.irreducible(8).unwrap()), "X^8 + X^4 + X^3 + X^2 + 1");
    assert_eq!(binary.is_irreducible(&binary.irreducible(128).unwrap()), Ok(true));
    assert_eq!(binary.irreducible(0), Err(Error::FactorDegree(0)));
}

#[test]
fn a_skew_cyclic_code_is_closed_under_its_shift() {
    let (ring, rng) = (ring(3, 2, 1), &mut Random::seed_from_u64(2));
    let field = ring.field();
    for (length, c) in [(6, field.one()), (4, field.scalar(2)), (5, field.generator())] {
        let modulus = ring.sub(&ring.monomial(field.one(), length), &ring.constant(c));
        for degree in 0..=length {
            let Ok(g) = ring.random_right_divisor(&modulus, degree, rng) else { continue };
            let code = ring.cyclic_code(&g, length, c).unwrap();
            assert_eq!(code.dimension(), length - degree);
            let mut word = code.random_vector(rng);
            assert!(ring.right_rem(&OrePoly::new(&word[..]), &g).unwrap().is_zero());
            word.rotate_right(1);
            field.frobenius_slice(&mut word, 1);
            word[0] = field.mul(word[0], c);
            assert_eq!(code.contains(&word), Ok(true));
        }
        assert!(matches!(ring.cyclic_code(&ring.x(), length, c), Err(Error::NotDivisor(..))));
    }
}
