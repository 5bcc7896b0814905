//! Each method of list decoding, by itself, against the weights of all messages.

use std::ops::ControlFlow;
use std::sync::Mutex;

use scrt::gf::rand::RngExt;
use scrt::gf::{Binary8, Binary64, Field, Prime};
use scrt::{Code, Erasures, Error, Family, ListDecoder, ListMethod, OrePoly, OreRing, Support};

use crate::{Random, Word, all_vectors, binary, odd, rng, sum, support};

const METHODS: [ListMethod; 5] = [
    ListMethod::Auto,
    ListMethod::Combinations,
    ListMethod::Divisors,
    ListMethod::Messages,
    ListMethod::Interpolation,
];

type List<F> = Vec<(OrePoly<F>, usize)>;

/// Every message with the weight of its error, in the order of a list.
fn ranking<F: Field>(
    code: &Code<F>,
    word: &[F::Element],
    weight: impl Fn(&[F::Element]) -> usize,
) -> List<F> {
    let (field, mut all) = (code.field(), Vec::new());
    for coefficients in all_vectors(field, code.dimension()) {
        let mut error = word.to_vec();
        field.sub_slice(&mut error, &code.encode(&OrePoly::new(&coefficients[..])).unwrap());
        all.push((weight(&error), coefficients));
    }
    all.sort_by_cached_key(|(weight, f)| {
        (*weight, Vec::from_iter(f.iter().map(|&c| field.to_big(c))))
    });
    all.into_iter().map(|(weight, f)| (OrePoly::new(f), weight)).collect()
}

/// Compares at each radius the methods that apply and are quick. Counts for each method the lists
/// of several messages that it found.
fn compare<F: Field>(
    decoder: impl Fn(usize) -> ListDecoder<F>,
    word: &[F::Element],
    all: &List<F>,
    tally: &mut [usize; 5],
) {
    for radius in 0..=word.len() + 1 {
        let expected = &all[..all.partition_point(|(_, weight)| *weight <= radius)];
        for (method, count) in METHODS.into_iter().zip(&mut *tally) {
            match decoder(radius).with_method(method).with_budget(6000).decode_messages(word) {
                Ok(list) => {
                    assert_eq!(list, expected, "{:?}", decoder(radius).with_method(method));
                    *count += usize::from(list.len() > 1);
                }
                Err(Error::Budget { .. }) => {}
                Err(error) => assert!(error.to_string().contains("needs"), "{error}"),
            }
        }
    }
}

/// A codeword, one with an error of each of two weights, a blend of two codewords, and any word.
fn words<F: Field>(code: &Code<F>, rng: &mut Random) -> Vec<Word<F>> {
    let (weights, codeword) =
        (code.support().weights().unwrap(), code.encode(&code.random_message(rng)).unwrap());
    let chosen = [0, weights.len() / 2, rng.random_range(1..weights.len())];
    let mut words = chosen
        .map(|at| code.channel(weights[at]).unwrap().transmit(&codeword, rng).unwrap())
        .to_vec();
    let mut blend = code.encode(&code.random_message(rng)).unwrap();
    for block in code.support().blocks().step_by(2) {
        blend[block.clone()].copy_from_slice(&codeword[block]);
    }
    words.push(blend);
    words.push(codeword.iter().map(|_| code.field().random(rng)).collect());
    words
}

fn check<F: Field>(support: Support<F>, dimension: usize, tally: &mut [usize; 5]) {
    let code = Code::new(support, dimension).unwrap();
    for word in words(&code, &mut rng(dimension as u64)) {
        let all = ranking(&code, &word, |error| code.support().weight(error).unwrap());
        compare(|radius| code.list_decoder(radius), &word, &all, tally);
    }
}

fn of_family<F: Field>(ring: OreRing<F>, family: Family, length: usize) -> Support<F> {
    Support::random_of_family(&ring, family, length, &mut rng(1)).unwrap()
}

#[test]
fn skew_families() {
    let (tally, rng) = (&mut [0; 5], &mut rng(1));
    check(of_family(binary(5, 2), Family::Gabidulin, 5), 1, tally);
    check(of_family(binary(4, 1), Family::Gabidulin, 4), 2, tally);
    check(of_family(binary(4, 2), Family::SkewReedSolomon, 7), 2, tally);
    check(of_family(odd(3, 2, 1), Family::LinearizedReedSolomon, 5), 2, tally);
    check(Support::random(&binary(2, 1), &[1, 1, 1, 2, 2, 3], rng).unwrap(), 3, tally);
    check(Support::random(&binary(2, 1), &[3, 5, 7], rng).unwrap(), 3, tally);
    check(of_family(binary(2, 1), Family::SkewCrt, 3), 3, tally);
    assert!(tally[..4].iter().all(|&lists| lists >= 10) && tally[4] == 0, "{tally:?}");
}

#[test]
fn repeated_factors() {
    let tally = &mut [0; 5];
    check(support(&binary(2, 1), &["X^3", "(X + 1)^2*(X + a)", "X^4 + a*X^2 + a"]), 4, tally);
    check(support(&binary(2, 1), &["(X^2 + 1)^3", "X^2"]), 2, tally);
    check(support(&odd(3, 2, 1), &["(X^2 - 1)^2", "(X + a)^3"]), 2, tally);
    check(
        support(&binary(1, 0), &["X^4", "(X + 1)^3", "(X^2 + X + 1)^2", "X^3 + X + 1"]),
        4,
        tally,
    );
    check(support(&odd(3, 2, 0), &["X^2", "(X + 1)^3*(X + a)", "X^3 + a", "X^2 + a"]), 2, tally);
    for dimension in 1..4 {
        let moduli = ["X^4", "(X + 1)^4", "(X + a)^3", "(X + a^2)^3"];
        check(support(&binary(2, 0), &moduli), dimension, tally);
    }
    assert!(tally.iter().all(|&lists| lists >= 10), "{tally:?}");
}

#[test]
fn twist_zero() {
    let tally = &mut [0; 5];
    for dimension in 1..4 {
        check(of_family(binary(3, 0), Family::ReedSolomon, 8), dimension, tally);
    }
    check(of_family(binary(4, 0), Family::ReedSolomon, 16), 2, tally);
    check(of_family(odd(3, 2, 0), Family::ReedSolomon, 9), 2, tally);
    check(
        Support::random(&binary(2, 0), &[1, 1, 1, 1, 2, 2, 2, 3], &mut rng(1)).unwrap(),
        3,
        tally,
    );
    assert!(tally.iter().all(|&lists| lists >= 10), "{tally:?}");
}

#[test]
fn erased_blocks_leave_the_weight_of_the_others() {
    let (tally, rng) = (&mut [0; 5], &mut rng(2));
    let mixed = [1, 1, 1, 2, 2, 3];
    for (ring, degrees) in
        [(binary(2, 1), &mixed[..]), (binary(2, 0), &mixed), (binary(4, 0), &[1; 10])]
    {
        let support = Support::random(&ring, degrees, rng).unwrap();
        let code = Code::new(support.clone(), 2).unwrap();
        for erased in [1, 3, 6] {
            let erasures = Erasures::new(&support).blocks(0..erased).unwrap();
            let rest = Support::new(&ring, &support.moduli()[erased..]);
            let weight = |error: &[_]| {
                rest.as_ref().map_or(0, |rest| rest.weight(&error[10 - rest.length()..]).unwrap())
            };
            for word in words(&code, rng) {
                let decoder = |radius| code.list_decoder(radius).with_erasures(&erasures).unwrap();
                compare(decoder, &word, &ranking(&code, &word, weight), tally);
            }
        }
    }
    assert!(tally.iter().all(|&lists| lists > 0), "{tally:?}");
}

#[test]
fn a_known_error_value_does_not_count() {
    let (tally, rng) = (&mut [0; 5], &mut rng(3));
    let code = Code::new(of_family(binary(5, 1), Family::Gabidulin, 5), 2).unwrap();
    let value = code.field().generator();
    let erasures = Erasures::new(code.support()).error_value(0, value).unwrap();
    let weight =
        |error: &[_]| scrt::metric::rank_weight(code.ring(), &[error, &[value]].concat()) - 1;
    for word in words(&code, rng) {
        let decoder = |radius| code.list_decoder(radius).with_erasures(&erasures).unwrap();
        compare(decoder, &word, &ranking(&code, &word, weight), tally);
    }
    assert!(tally[..4].iter().all(|&lists| lists > 0), "{tally:?}");
}

/// Takes the symbols of two codewords in turn, so that both are at distance N/2.
fn check_two_halves<F: Field>(code: &Code<F>, radius: usize, shape: (usize, usize)) {
    let rng = &mut rng(4);
    let messages = [(); 2].map(|()| code.random_message(rng));
    let codewords = code.encode_batch(&messages).unwrap();
    let mut word: Word<F> = (0..code.length()).map(|i| codewords[i % 2][i]).collect();
    word[..2 * radius - code.length()].fill_with(|| code.field().random(rng));
    let decoder = code.list_decoder(radius);
    assert_eq!(decoder.plan().unwrap().multiplicity_and_list_size(), Some(shape));
    let list = decoder.decode(&word).unwrap();
    assert!(list.len() == 2 && list.iter().all(|entry| messages.contains(entry.message())));
    for entry in list {
        assert_eq!(sum(code.field(), &[entry.codeword(), entry.error()]), word);
        assert_eq!(code.support().weight(entry.error()), Ok(entry.weight()));
    }
}

#[test]
fn interpolation_takes_the_least_multiplicity_up_to_the_johnson_bound() {
    let code = Code::new(of_family(binary(8, 0), Family::ReedSolomon, 255), 32).unwrap();
    check_two_halves(&code, 140, (1, 3));
    check_two_halves(&code, 150, (2, 5));
    let ring = OreRing::new(Prime::conway(65537, 1).unwrap(), 0);
    let code = Code::new(of_family(ring, Family::ReedSolomon, 128), 16).unwrap();
    check_two_halves(&code, 76, (2, 5));
    let plan = |radius| code.list_decoder(radius).with_method(ListMethod::Interpolation).plan();
    assert!(plan(83).is_ok() && plan(85).unwrap_err().to_string().contains("below 85"));
}

#[test]
fn guesses_do_not_depend_on_the_size_of_the_field() {
    let ring = OreRing::new(Binary64::conway(64).unwrap(), 1);
    let (code, rng) = (Code::new(of_family(ring, Family::Gabidulin, 10), 2).unwrap(), &mut rng(5));
    let (message, decoder) = (code.random_message(rng), code.list_decoder(5));
    let word = code.channel(5).unwrap().transmit(&code.encode(&message).unwrap(), rng).unwrap();
    assert_eq!(decoder.plan().unwrap().method(), ListMethod::Divisors);
    let shares = Mutex::new(Vec::new());
    let record = |share| {
        shares.lock().unwrap().push(share);
        ControlFlow::Continue(())
    };
    assert_eq!(decoder.decode_with_progress(&word, &record), Ok(vec![(message, 5)]));
    // The count of the guesses is exact.
    let last = shares.into_inner().unwrap().into_iter().reduce(f64::max).unwrap();
    assert!((0.98..1.0).contains(&last), "{last}");
}

#[test]
fn a_search_past_its_budget_or_cut_short_gives_no_list() {
    let ring = OreRing::new(Binary64::conway(64).unwrap(), 1);
    let code = Code::new(of_family(ring, Family::Gabidulin, 40), 10).unwrap();
    let error =
        code.list_decoder(24).with_budget(u64::MAX).decode(&[Default::default(); 40]).unwrap_err();
    assert!(
        matches!(error, Error::Budget { .. }) && error.to_string().contains("about 2^"),
        "{error}"
    );

    let code: Code<Binary8> =
        Code::new(of_family(binary(3, 0), Family::ReedSolomon, 8), 2).unwrap();
    let word = [code.field().one(); 8];
    for decoder in METHODS.map(|method| code.list_decoder(5).with_method(method)) {
        assert_eq!(
            decoder.decode_with_progress(&word, &|_| ControlFlow::Break(())),
            Err(Error::Stopped)
        );
        let steps = decoder.plan().unwrap().steps();
        assert!(decoder.clone().with_budget(steps - 1).decode(&word).is_err());
        assert_eq!(decoder.with_budget(steps).decode(&word).unwrap().len(), 1);
    }
}
