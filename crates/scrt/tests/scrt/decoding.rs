//! Decoders of single words, with and without erasures.

use std::collections::HashMap;

use proptest::prelude::{any, proptest};
use scrt::gf::rand::RngExt;
use scrt::gf::rand::seq::IndexedRandom;
use scrt::gf::{Binary64, Field, Tabled};
use scrt::{
    Algorithm, Channel, Code, Decoder, Definition, Erasures, Family, Interleaving, OreRing, Support,
};

use crate::metric::small_supports;
use crate::{Random, Word, all_vectors, odd, rng, seeded, sum, supports};

fn decoders<F: Field>(code: &Code<F>) -> [Decoder<F>; 4] {
    [Algorithm::Auto, Algorithm::Linear, Algorithm::Euclid, Algorithm::HalfGcd]
        .map(|a| code.decoder().with_algorithm(a).unwrap())
}

#[test]
fn every_word_of_small_codes_decodes_as_enumeration_says() {
    for (support, dimension) in
        small_supports().into_iter().flat_map(|s| [1, 2, 4].map(|k| (s.clone(), k)))
    {
        let (code, field) = (Code::new(support.clone(), dimension).unwrap(), support.field());
        let mut nearby = HashMap::new();
        for error in all_vectors(field, code.length())
            .filter(|e| support.weight(e).unwrap() <= code.decoding_radius())
        {
            for message in all_vectors(field, dimension).map(scrt::OrePoly::new) {
                let word = sum(field, &[&code.encode(&message).unwrap(), &error]);
                assert!(
                    nearby
                        .insert(word, (message, error.clone(), support.weight(&error).unwrap()))
                        .is_none()
                );
            }
        }
        for mut decoder in decoders(&code) {
            for word in all_vectors(field, code.length()) {
                let found = decoder
                    .decode(&word)
                    .unwrap()
                    .map(|d| (d.message().clone(), d.error().to_vec(), d.weight()));
                assert_eq!(found.as_ref(), nearby.get(&word));
            }
        }
    }
}

/// At a low rate Euclid keeps its remainders whole, and over GF(9) their degrees often jump.
#[test]
fn codes_of_low_rate_decode_at_every_weight() {
    let rng = &mut rng(1);
    let support = Support::random_of_family(&odd(3, 2, 1), Family::SkewCrt, 41, rng).unwrap();
    for (dimension, most) in (1..=5).flat_map(|k| (0..=22).map(move |most| (k, most))) {
        let code = Code::new(support.clone(), dimension).unwrap();
        let (message, (error, weight)) =
            (code.random_message(rng), error_up_to(&support, most, rng));
        let word = sum(code.field(), &[&code.encode(&message).unwrap(), &error]);
        let found = decoders(&code).map(|mut decoder| decoder.decode(&word).unwrap());
        assert!(found.iter().all(|other| *other == found[0]));
        let expected = (weight <= code.decoding_radius()).then_some((&message, weight));
        assert_eq!(found[0].as_ref().map(|d| (d.message(), d.weight())), expected);
    }
}

/// With a high order of θ the message is found as a power series, unless X divides V.
#[test]
fn a_decoder_serves_every_weight_and_pattern_in_turn() {
    let (ring, rng) = (OreRing::new(Binary64::conway(9).unwrap(), 1), &mut rng(1));
    let mut moduli = Support::random(&ring, &[[1; 9], [2; 9], [3; 9]].concat()[1..], rng)
        .unwrap()
        .moduli()
        .to_vec();
    moduli.retain(|modulus| *modulus != ring.x());
    moduli.push(ring.x());
    let code = Code::new(Support::new(&ring, moduli).unwrap(), 14).unwrap();
    let mut decoder = code.decoder();
    for lost in 0..3 {
        let erasures = Erasures::new(code.support()).blocks(0..lost).unwrap();
        decoder = decoder.with_erasures(&erasures).unwrap();
        let mut reference = decoder.clone().with_algorithm(Algorithm::Linear).unwrap();
        for weight in 0..code.decoding_radius() + 3 {
            let message = code.random_message(rng);
            let channel = code.channel(weight).unwrap();
            let mut word = channel.transmit(&code.encode(&message).unwrap(), rng).unwrap();
            if weight % 3 == 0 {
                word[code.length() - 1] = ring.field().random(rng);
            }
            let found = decoder.decode_messages(&word).unwrap();
            assert_eq!(found, reference.decode_messages(&word).unwrap());
            // The code's own decoder runs in between: the two must not share a table.
            let plain = code.decode(&word).unwrap().map(|decoded| decoded.message().clone());
            assert!(weight >= code.decoding_radius() || plain.as_ref() == Some(&message));
            assert!(Some(weight) >= decoder.radius() || found == Some(vec![message]));
        }
    }
}

/// An error of the highest weight that occurs up to `most`, and that weight.
fn error_up_to(support: &Support<Tabled>, most: usize, rng: &mut Random) -> (Word<Tabled>, usize) {
    let weight = support.weights().unwrap().into_iter().rfind(|&weight| weight <= most).unwrap();
    (Channel::new(support, Interleaving::None, weight).unwrap().error(rng), weight)
}

/// Adds a random part to the error, and tells the pattern of it. Returns what that costs at most.
fn erase(
    support: &Support<Tabled>,
    erasures: Erasures<Tabled>,
    word: &mut [<Tabled as Field>::Element],
    rng: &mut Random,
) -> (Erasures<Tabled>, usize) {
    let (ring, field) = (support.ring(), support.field());
    let lengths = match support.definition() {
        Definition::Gabidulin(points) => vec![points.len()],
        Definition::LinearizedReedSolomon(classes) => {
            classes.iter().map(|(_, points)| points.len()).collect()
        }
        _ => Vec::new(),
    };
    let kind = rng.random_range(0..if lengths.is_empty() { 3 } else { 5 });
    if kind == 0 {
        let blocks: Vec<_> = support.blocks().enumerate().collect();
        let (index, block) = blocks.choose(rng).unwrap().clone();
        word[block.clone()].fill_with(|| field.random(rng));
        return (erasures.block(index).unwrap(), block.len());
    }
    if kind <= 2 {
        let (part, weight) = error_up_to(support, rng.random_range(1..3), rng);
        field.add_slice(word, &part);
        let known = if kind == 1 {
            erasures.annihilator(support.annihilator(&part).unwrap())
        } else {
            erasures.multiples_of(support.lift(&part).unwrap())
        };
        return (known.unwrap(), weight);
    }
    let (class, value) = (rng.random_range(0..lengths.len()), field.random(rng));
    let mut location = vec![field.zero(); lengths[class]];
    ring.fill_random_fixed(&mut location, rng);
    field.axpy(&mut word[lengths[..class].iter().sum()..][..location.len()], value, &location);
    (
        if kind == 3 {
            erasures.error_value(class, value)
        } else {
            erasures.error_location(class, &location)
        }
        .unwrap(),
        1,
    )
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn decoders_agree_and_never_pass_the_radius(seed in any::<u64>()) {
        let rng = &mut rng(seed);
        for support in supports(rng) {
            let code = Code::new(support.clone(), rng.random_range(1..=support.length())).unwrap();
            for most in [code.decoding_radius(), code.decoding_radius() + 1, rng.random_range(0..=code.length())] {
                let (message, (error, weight)) = (code.random_message(rng), error_up_to(&support, most, rng));
                let word = sum(code.field(), &[&code.encode(&message).unwrap(), &error]);
                let found = decoders(&code).map(|mut decoder| decoder.decode(&word).unwrap());
                assert!(found.iter().all(|other| *other == found[0]));
                assert_eq!(found[0].as_ref().is_some_and(|d| *d.message() == message), weight <= code.decoding_radius());
                if let Some(decoded) = &found[0] {
                    assert_eq!(support.distance(&word, decoded.codeword()), Ok(decoded.weight()));
                    assert!(decoded.weight() <= code.decoding_radius());
                }
            }
        }
    }

    #[test]
    fn erasures_are_corrected_on_the_boundary(seed in any::<u64>()) {
        let rng = &mut rng(seed);
        for support in supports(rng) {
            let (mut error, weight) = error_up_to(&support, rng.random_range(0..3), rng);
            let (mut erasures, mut cost) = (Erasures::new(&support), 2 * weight);
            for _ in 0..rng.random_range(1..5) {
                let (more, price) = erase(&support, erasures, &mut error, rng);
                (erasures, cost) = (more, cost + price);
            }
            // The dimension makes 2t + ρ + γ = N − K exactly.
            let Ok(code) = Code::new(support.clone(), support.length().saturating_sub(cost)) else { continue };
            let message = code.random_message(rng);
            let word = sum(code.field(), &[&code.encode(&message).unwrap(), &error]);
            for decoder in decoders(&code) {
                let decoded = decoder.with_erasures(&erasures).unwrap().decode(&word).unwrap().unwrap();
                assert_eq!((decoded.message(), decoded.error()), (&message, &error[..]));
            }
        }
    }
}

#[test]
fn too_many_erasures_are_a_failure_and_bad_ones_an_error() {
    let all = supports(&mut rng(1));
    for support in &all {
        let (code, zero) = (
            Code::new(support.clone(), support.length() - 1).unwrap(),
            vec![support.field().zero(); support.length()],
        );
        let none = Erasures::new(support);
        for erasures in [
            none.clone().blocks(0..2),
            none.clone().blocks(0..support.moduli().len()),
            none.clone().annihilator(support.lclm().clone()),
        ] {
            let mut decoder = code.decoder().with_erasures(&erasures.unwrap()).unwrap();
            assert_eq!((decoder.radius(), decoder.decode(&zero)), (None, Ok(None)));
        }
        assert!(
            none.clone().block(support.moduli().len()).is_err()
                && none.clone().annihilator(support.ring().zero()).is_err()
        );
        assert!(
            none.clone().error_value(9, zero[0]).is_err()
                && none.clone().error_location(0, &[]).is_err()
        );
        assert!(
            none.error_location(0, &vec![support.field().generator(); support.length()]).is_err()
        );
        assert_eq!(
            code.decoder().with_erasures(&Erasures::new(&all[0])).is_ok(),
            *support == all[0]
        );
    }
}

fn long_code(length: usize, rng: &mut Random) -> Code<Binary64> {
    let ring = OreRing::new(Binary64::conway(16).unwrap(), 1);
    Code::new(Support::random_of_family(&ring, Family::SkewCrt, length, rng).unwrap(), length / 3)
        .unwrap()
}

#[test]
fn a_long_code_decodes_in_batches() {
    let rng = &mut rng(2);
    let code = long_code(2000, rng);
    let messages: Vec<_> = (0..3).map(|_| code.random_message(rng)).collect();
    let mut words = code.encode_batch(&messages).unwrap();
    for (word, weight) in
        words.iter_mut().zip([code.decoding_radius(), 300, code.decoding_radius() + 1])
    {
        *word = code.channel(weight).unwrap().transmit(word, rng).unwrap();
    }
    for decoder in decoders(&code) {
        let found =
            decoder.decode_batch(&words).unwrap().into_iter().map(|d| Some(d?.message().clone()));
        assert!(found.eq([Some(messages[0].clone()), Some(messages[1].clone()), None]));
    }
    assert!(code.decode_batch(&[&words[0][1..]]).is_err());
}

#[test]
fn a_warm_decoder_allocates_only_its_answer() {
    let rng = &mut rng(3);
    for length in [60, 2000] {
        let code = long_code(length, rng);
        let word = code
            .channel(code.decoding_radius())
            .unwrap()
            .transmit(&code.encode(&code.random_message(rng)).unwrap(), rng)
            .unwrap();
        let mut decoder = code.decoder();
        (0..3).for_each(|_| assert!(decoder.decode(&word).unwrap().is_some()));
        let counted = allocation_counter::measure(|| drop(decoder.decode(&word)));
        assert!(counted.count_total <= 6, "{counted:?}");
    }
}

#[test]
fn what_threads_share_is_send_and_sync() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug>(value: T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap())
    }
    let code = long_code(9, &mut rng(4));
    assert_eq!(shared(code.clone()), code);
    assert_eq!(
        (shared(code.decoder()).radius(), shared(code.channel(2).unwrap()).weight()),
        (Some(3), 2)
    );
}

#[test]
fn a_syndrome_gives_its_error() {
    let rng = &mut rng(9);
    for support in crate::supports(rng) {
        let code = Code::new(support, 3).unwrap();
        for weight in code.support().weights().unwrap() {
            let error = code.channel(weight).unwrap().error(rng);
            let found = code.decode_syndrome(&code.syndrome(&error).unwrap()).unwrap();
            assert_eq!(found == Some(error), weight <= code.decoding_radius());
        }
        assert!(code.decode_syndrome(&[]).unwrap_err().to_string().contains("syndrome"));
    }
}
