//! Supports: their checks, the CRT map, and random ones.

use scrt::gf::{Binary64, Field};
use scrt::{Code, Definition, Error, Family, OreRing, Support};

use crate::{binary, odd, rng, supports};

fn check_crt<F: Field>(support: &Support<F>) {
    let (ring, rng) = (support.ring(), &mut rng(1));
    let f = ring.random(support.length() + 3, rng);
    let word = support.residues(&f).unwrap();
    assert_eq!(support.lclm(), &ring.left_lcm_of(support.moduli()));
    assert_eq!(support.lift(&word), Ok(ring.right_rem(&f, support.lclm()).unwrap()));

    let field = ring.field();
    let expected: Vec<_> = match support.definition() {
        Definition::SkewCrt(moduli) => {
            let residue = |modulus| ring.right_rem(&f, modulus).unwrap();
            let padded = |(modulus, block): (_, std::ops::Range<usize>)| {
                (0..block.len()).map(move |i| residue(modulus).coefficient(i))
            };
            moduli.iter().zip(support.blocks()).flat_map(padded).collect()
        }
        Definition::SkewReedSolomon(points) => {
            points.iter().map(|&b| ring.evaluate(&f, b)).collect()
        }
        Definition::Gabidulin(points) => {
            points.iter().map(|&b| ring.evaluate_operator(&f, b)).collect()
        }
        Definition::ReedSolomon(points, Some(scales)) => {
            points.iter().zip(scales).map(|(&b, &v)| field.mul(v, ring.evaluate(&f, b))).collect()
        }
        Definition::LinearizedReedSolomon(classes) => {
            let horner = |c, b| {
                f.coefficients()
                    .iter()
                    .fold((field.zero(), b), |(sum, x), &f| {
                        (field.add(sum, field.mul(f, x)), field.mul(ring.theta(x, 1), c))
                    })
                    .0
            };
            classes.iter().flat_map(|(c, points)| points.iter().map(|&b| horner(*c, b))).collect()
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(word, expected);
}

#[test]
fn residues_are_each_familys_evaluation() {
    supports(&mut rng(1)).iter().for_each(check_crt);
}

#[test]
fn the_tree_agrees_with_division_on_both_sides_of_its_cutoff() {
    let (ring, rng) = (odd(3, 4, 1), &mut rng(2));
    let cutoff = scrt::orepoly::internal::Cutoffs::of(&ring).crt_matrix;
    for length in [cutoff, cutoff + 1] {
        check_crt(&Support::random_of_family(&ring, Family::SkewCrt, length, rng).unwrap());
    }
    for degrees in [&[300, 1, 2][..], &[1, 2, 300], &[3, 290, 5, 40], &[270]] {
        check_crt(&Support::random(&ring, degrees, rng).unwrap());
    }
}

#[test]
fn full_classes_lift_through_the_centre() {
    for (ring, lengths) in [(odd(7, 3, 1), [11, 12, 17, 19]), (odd(5, 4, 2), [7, 8, 47, 49])] {
        for length in lengths {
            for family in [Family::LinearizedReedSolomon, Family::SkewReedSolomon] {
                check_crt(&Support::random_of_family(&ring, family, length, &mut rng(5)).unwrap());
            }
        }
        let points = Support::random_of_family(&ring, Family::SkewReedSolomon, 12, &mut rng(6));
        let moduli = points.unwrap().moduli().to_vec();
        for repeated in [1, ring.order()] {
            let support = Support::new(&ring, [&moduli[..], &moduli[..repeated]].concat());
            assert!(matches!(support, Err(Error::Dependent { index: 12, .. })));
        }
    }
}

#[test]
fn the_first_dependent_modulus_is_named() {
    let ring = odd(3, 4, 1);
    for length in [20, 400] {
        let Ok(Definition::SkewCrt(moduli)) =
            Definition::random_of_family(&ring, Family::SkewCrt, length, &mut rng(3))
        else {
            panic!()
        };
        for place in [1, moduli.len() / 2, moduli.len() - 1] {
            let mut moduli = moduli.clone();
            moduli.insert(place, ring.mul(&ring.x(), &moduli[0]));
            moduli.push(moduli[0].clone());
            assert!(
                matches!(Support::new(&ring, moduli), Err(Error::Dependent { index, .. }) if index == place)
            );
        }
    }
}

#[test]
fn bad_definitions_are_errors() {
    let ring = binary(4, 1);
    let (field, [zero, one, a, a1]) =
        (ring.field(), [0, 1, 2, 3u64].map(|n| ring.field().element(n).unwrap()));
    let foreign = binary(8, 1).field().element(200u64).unwrap();
    for (support, rule) in [
        (Support::new(&ring, []), "from 1 to 65536"),
        (Support::new(&ring, [ring.x(), ring.one()]), "modulus 2 (`1`) must have degree 1"),
        (Support::new(&ring, [ring.zero()]), "degree 1"),
        (Support::new(&ring, [ring.monomial(one, 65537)]), "65537"),
        (Support::gabidulin(&ring, [one, a, a1]), "point 3 (`a + 1`) depends"),
        (Support::gabidulin(&ring, [one, zero]), "point 2 (`0`) must not be zero"),
        (Support::gabidulin(&ring, [foreign]), "no element"),
        (Support::linearized_reed_solomon(&ring, [(one, vec![one]), (a, vec![a])]), "conjugate"),
        (Support::reed_solomon(field, [a, a], None), "distinct"),
        (Support::reed_solomon(field, [a, one], Some(vec![a])), "expected 2 multipliers"),
        (Support::reed_solomon(field, [a], Some(vec![zero])), "multiplier 1"),
        (Support::random_of_family(&ring, Family::ReedSolomon, 3, &mut rng(1)), "twist 0"),
    ] {
        let message = support.unwrap_err().to_string();
        assert!(message.contains(rule), "{message}");
    }
    let code = Code::new(Support::gabidulin(&ring, [one, a]).unwrap(), 1).unwrap();
    assert!(
        Code::new(code.support().clone(), 0).is_err()
            && Code::new(code.support().clone(), 3).is_err()
    );
    assert!(code.encode(&ring.x()).is_err() && code.encode(&ring.constant(foreign)).is_err());
    for word in [&[one][..], &[one, foreign], &[]] {
        assert!(
            code.decode(word).is_err()
                && code.syndrome(word).is_err()
                && code.support().weight(word).is_err()
        );
        assert!(code.channel(1).unwrap().transmit(word, &mut rng(1)).is_err());
    }
}

#[test]
fn random_supports_reach_their_limits_and_name_them() {
    let (ring, rng) = (odd(3, 4, 1), &mut rng(4));
    for (ring, family, largest) in [
        (&ring, Family::Gabidulin, 4),
        (&ring, Family::SkewReedSolomon, 9),
        (&ring, Family::LinearizedReedSolomon, 9),
        (&ring.commutative(), Family::ReedSolomon, 81),
    ] {
        for length in 1..=largest {
            assert_eq!(
                Support::random_of_family(ring, family, length, rng).unwrap().length(),
                length
            );
        }
        let refused = Support::random_of_family(ring, family, largest + 1, rng);
        assert!(matches!(refused, Err(Error::TooLong { largest: named, .. }) if named == largest));
    }
    for ring in [binary(2, 1), binary(1, 0)] {
        for length in (1..40).chain([1000]) {
            let support = Support::random_of_family(&ring, Family::SkewCrt, length, rng).unwrap();
            assert_eq!((support.length(), support.is_completely_reducible()), (length, Ok(true)));
        }
    }
    // Over GF(4), two quadratics are irreducible, two have the norm (Z + 1)², and one is X².
    let support = Support::random(&binary(2, 1), &[2; 5], rng).unwrap();
    assert_eq!(support.is_completely_reducible(), Ok(false));
    assert!(matches!(
        Support::random(support.ring(), &[2; 6], rng),
        Err(Error::TooLong { largest: 10, .. })
    ));
    assert!(Support::random(support.ring(), &[2, 0], rng).is_err());
}

#[test]
fn generator_and_parity_check_matrices_describe_the_code() {
    let rng = &mut rng(5);
    for (support, dimension) in
        supports(rng).into_iter().flat_map(|s| [(s.clone(), 4), (s.clone(), s.length())])
    {
        let code = Code::new(support, dimension).unwrap();
        let (g, h) = (code.generator_matrix(), code.parity_check_matrix());
        assert_eq!((g.rank(), h.rank()), (dimension, code.length() - dimension));
        assert!(g.mul(&h.transpose()).unwrap().is_zero());
        let message = code.ring().random_monic(dimension - 1, rng);
        assert_eq!(g.vector_mul(message.coefficients()).ok(), code.encode(&message).ok());
        let word: Vec<_> = (0..code.length()).map(|_| code.field().random(rng)).collect();
        assert_eq!(h.mul_vector(&word).ok(), code.syndrome(&word).ok());
    }
}

#[test]
fn set_up_reports_its_progress() {
    let (ring, shares) =
        (OreRing::new(Binary64::conway(16).unwrap(), 1), std::sync::Mutex::new(Vec::new()));
    let definition =
        Definition::random_of_family(&ring, Family::SkewCrt, 600, &mut rng(6)).unwrap();
    Support::with_progress(&ring, definition, &|share| shares.lock().unwrap().push(share)).unwrap();
    let shares = shares.into_inner().unwrap();
    assert!(shares.len() > 10 && shares.last() == Some(&1.0));
}
