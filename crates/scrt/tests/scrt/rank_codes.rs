//! Extended Gabidulin and q-CRT codes, against enumeration and against published failure rates.

use scrt::gf::{Binary64, Field};
use scrt::internal::{fixed_moduli, lowest_fixed_degrees, points_of_rank};
use scrt::metric::rank_weight;
use scrt::{OrePoly, OreRing, RankCode};

use crate::{all_vectors, binary, odd, rng, sum};

fn extended<F: Field>(
    ring: &OreRing<F>,
    length: usize,
    rank: usize,
    dimension: usize,
) -> RankCode<F> {
    let points = points_of_rank(ring, length, rank, &mut rng(1)).unwrap();
    RankCode::extended_gabidulin(ring, &points, dimension).unwrap()
}

fn q_crt<F: Field>(
    ring: &OreRing<F>,
    length: usize,
    alpha: usize,
    dimension: usize,
) -> RankCode<F> {
    let (degrees, rng) = (lowest_fixed_degrees(ring, length).unwrap(), &mut rng(2));
    let moduli = fixed_moduli(ring, &degrees, rng).unwrap();
    RankCode::q_crt(ring, &moduli, &ring.random(alpha + 1, rng), dimension).unwrap()
}

fn wide(m: usize) -> OreRing<Binary64> {
    OreRing::new(Binary64::conway(m).unwrap(), 1)
}

/// Checks that the share of failures is within four deviations of the predicted one.
fn check_rate<F: Field>(code: &RankCode<F>, weight: usize, trials: u32) {
    let (rng, field, mut failures) = (&mut rng(3), code.ring().field(), 0.0);
    for _ in 0..trials {
        let message = code.ring().random(code.dimension(), rng);
        let error = code.random_error(weight, rng).unwrap();
        match code.decode(&sum(field, &[&code.encode(&message).unwrap(), &error])).unwrap() {
            Some(found) if *found.message() == message => assert_eq!(found.weight(), weight),
            _ => failures += 1.0,
        }
    }
    let chance = code.log2_failure_probability(weight).unwrap().exp2();
    let expected = chance * f64::from(trials);
    let deviation = (expected * (1.0 - chance)).sqrt();
    assert!((failures - expected).abs() <= 4.0 * deviation, "{code:?}: {failures} for {expected}");
}

#[test]
fn what_is_returned_is_the_only_nearest_codeword() {
    fn check<F: Field>(code: RankCode<F>) {
        let (ring, rng, mut returned) = (code.ring(), &mut rng(4), 0);
        let messages: Vec<_> =
            all_vectors(ring.field(), code.dimension()).map(OrePoly::new).collect();
        for weight in (0..=code.decoding_radius() + 1).cycle().take(60) {
            let codeword = code.encode(&ring.random(code.dimension(), rng)).unwrap();
            let word = sum(ring.field(), &[&codeword, &code.random_error(weight, rng).unwrap()]);
            let Some(found) = code.decode(&word).unwrap() else { continue };
            let is_near = |f: &&OrePoly<F>| {
                let negated = code.encode(&ring.neg(f)).unwrap();
                rank_weight(ring, &sum(ring.field(), &[&word, &negated])) <= found.weight()
            };
            assert!(messages.iter().filter(is_near).eq([found.message()]), "{code:?}");
            assert!(found.weight() <= code.decoding_radius());
            assert_eq!(code.weight(found.error()), Ok(found.weight()));
            returned += usize::from(found.weight() > 0);
        }
        assert!(returned > 5, "{code:?}");
    }
    check(extended(&binary(4, 1), 7, 4, 1));
    check(extended(&binary(8, 2), 6, 3, 1));
    check(extended(&odd(3, 4, 3), 5, 4, 1));
    check(extended(&binary(5, 2), 5, 5, 1));
    check(q_crt(&binary(4, 1), 8, 3, 2));
    check(q_crt(&binary(8, 6), 6, 2, 1));
    check(q_crt(&odd(3, 4, 1), 6, 2, 1));
}

#[test]
fn the_failure_probability_is_the_share_of_all_errors() {
    let ring = binary(3, 1);
    let points = ["1", "0", "a", "a + 1", "a^2"].map(|text| ring.field().parse(text).unwrap());
    let code = RankCode::extended_gabidulin(&ring, &points, 1).unwrap();
    let mut counts = [[0.0; 2]; 4];
    for error in all_vectors(ring.field(), 5) {
        let found = code.decode(&error).unwrap().filter(|found| found.message().is_zero());
        counts[rank_weight(&ring, &error)][usize::from(found.is_none())] += 1.0;
    }
    for (weight, [decoded, failed]) in counts.into_iter().enumerate() {
        let chance = code.log2_failure_probability(weight).unwrap().exp2();
        assert!((chance - failed / (decoded + failed)).abs() < 1e-12, "{weight}: {chance}");
    }
    assert_eq!((code.minimum_distance(), code.decoding_radius()), (Some(3), 2));
}

/// The rates are those of `SimulatedDFR-Table2`, in the repository Eurocrypt2025/EGCodes-RQC.
#[test]
fn extended_codes_fail_at_the_published_rates() {
    fn check<F: Field>(code: RankCode<F>, weight: usize, published: f64) {
        let chance = code.log2_failure_probability(weight).unwrap().exp2();
        assert!((chance / published - 1.0).abs() < 0.03, "{chance} for {published}");
        check_rate(&code, weight, 2000);
    }
    check(extended(&wide(27), 41, 27, 9), 16, 0.2312);
    check(extended(&wide(31), 41, 31, 9), 16, 0.0154);
    check(extended(&odd(3, 5, 1), 7, 5, 2), 2, 0.0123);
}

#[test]
fn a_tiny_probability_does_not_underflow() {
    // The leading term is that of a meet in 30 dimensions: 2^(−30·(400 − 61 − 31 + 30)).
    let code = extended(&wide(61), 400, 61, 1);
    assert_eq!(code.log2_failure_probability(30), Ok(f64::NEG_INFINITY));
    let log = code.log2_failure_probability(31).unwrap();
    assert!((log + 30.0 * 338.0).abs() < 4.0, "{log}");
}

#[test]
fn q_crt_codes_fail_as_the_ranks_predict() {
    let code = q_crt(&wide(24), 35, 20, 6);
    assert!((code.log2_failure_probability(8).unwrap().exp2() - 0.4213).abs() < 1e-4);
    check_rate(&code, 8, 500);
    check_rate(&q_crt(&odd(3, 10, 1), 19, 9, 4), 6, 500);
    // Here the top always suffices, and the system is square.
    check_rate(&q_crt(&wide(16), 40, 5, 3), 10, 500);
}

#[test]
fn what_breaks_a_rule_is_refused() {
    let (ring, rng) = (binary(4, 1), &mut rng(5));
    let parse = |text| ring.parse(text).unwrap();
    let (one, moduli) = (ring.field().one(), [parse("X^2 + X + 1"), parse("X^3")]);
    let refusals = [
        (RankCode::extended_gabidulin(&ring, &[one, one], 2).err(), "rank of the points"),
        (RankCode::extended_gabidulin(&ring, &[Default::default()], 1).err(), "rank of the points"),
        (scrt::Support::gabidulin(&ring, [one, one]).err(), "extended-gabidulin"),
        (RankCode::q_crt(&ring, &[parse("X + a")], &ring.one(), 1).err(), "fixed field"),
        (RankCode::q_crt(&ring, &moduli, &ring.zero(), 1).err(), "not be zero"),
        (RankCode::q_crt(&ring, &moduli, &parse("X^3"), 3).err(), "N − α"),
        (RankCode::q_crt(&ring, &[parse("X"), parse("X^2")], &ring.one(), 1).err(), "depends"),
        (fixed_moduli(&ring, &[2, 2], rng).err(), "from 1 to 1"),
        (extended(&ring, 6, 4, 2).random_error(5, rng).err(), "occurs is 4"),
    ];
    for (error, part) in refusals {
        assert!(error.as_ref().is_some_and(|error| error.to_string().contains(part)), "{error:?}");
    }
    let plain = RankCode::q_crt(&ring, &moduli, &parse("a"), 2).unwrap();
    let codeword = plain.encode(&parse("a*X + 1")).unwrap();
    assert_eq!(plain.decode(&codeword).unwrap().unwrap().message(), &parse("a*X + 1"));
}
