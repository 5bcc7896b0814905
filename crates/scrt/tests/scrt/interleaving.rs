//! Interleaved decoding and its contract.

use proptest::prelude::{any, proptest};
use scrt::gf::rand::RngExt;
use scrt::gf::{Binary64, Field};
use scrt::{Algorithm, Channel, Code, Erasures, Family, Interleaving, OrePoly, OreRing, Support};

use crate::{all_vectors, binary, rng, seeded, sum, supports};

const BOTH: [fn(usize) -> Interleaving; 2] = [Interleaving::Horizontal, Interleaving::Vertical];

fn encode<F: Field>(code: &Code<F>, messages: &[OrePoly<F>]) -> Vec<F::Element> {
    code.encode_batch(messages).unwrap().concat()
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn the_unique_radius_is_certain_and_the_rest_is_checked(seed in any::<u64>(), words in 2..5usize) {
        let rng = &mut rng(seed);
        for (support, interleaving) in supports(rng).into_iter().flat_map(|s| BOTH.map(|kind| (s.clone(), kind(words)))) {
            let code = Code::new(support.clone(), rng.random_range(1..6)).unwrap();
            let mut decoder = code.decoder().with_interleaving(interleaving).unwrap();
            let mut dense = decoder.clone().with_algorithm(Algorithm::Linear).unwrap();
            for weight in support.weights().unwrap() {
                // An error in one word alone gives the fewest equations.
                let mut lone = code.channel(weight).unwrap().error(rng);
                lone.resize(words * code.length(), code.field().zero());
                for error in [lone, Channel::new(&support, interleaving, weight).unwrap().error(rng)] {
                    let messages: Vec<_> = (0..words).map(|_| code.random_message(rng)).collect();
                    let word = sum(code.field(), &[&encode(&code, &messages), &error]);
                    let found = decoder.decode(&word).unwrap();
                    assert_eq!(found, dense.decode(&word).unwrap());
                    assert!(weight > code.decoding_radius() || found.as_ref().unwrap().messages() == messages);
                    if let Some(decoded) = found {
                        assert_eq!(support.joint_weight(decoded.error(), interleaving), Ok(decoded.weight()));
                        assert!(decoded.weight() <= weight.min(decoder.radius().unwrap()));
                        assert_eq!(encode(&code, decoded.messages()), decoded.codeword());
                    }
                }
            }
        }
    }
}

#[test]
fn what_is_returned_is_the_only_nearest_codeword() {
    let (ring, rng) = (binary(2, 1), &mut rng(1));
    let code = Code::new(Support::random(&ring, &[1, 1, 1, 2, 2], rng).unwrap(), 1).unwrap();
    let codewords: Vec<_> = all_vectors(ring.field(), 2)
        .map(|f| encode(&code, &[ring.constant(f[0]), ring.constant(f[1])]))
        .collect();
    for interleaving in BOTH.map(|kind| kind(2)) {
        let (mut decoder, mut returned) =
            (code.decoder().with_interleaving(interleaving).unwrap(), 0);
        let channel = Channel::new(code.support(), interleaving, 4).unwrap();
        for word in (0..300).map(|_| channel.error(rng)) {
            let Some(decoded) = decoder.decode(&word).unwrap() else { continue };
            let distance = |codeword: &&Vec<_>| {
                code.support()
                    .joint_weight(&sum(ring.field(), &[&word, codeword]), interleaving)
                    .unwrap()
            };
            assert!(
                codewords
                    .iter()
                    .filter(|codeword| distance(codeword) <= decoded.weight())
                    .eq([decoded.codeword()])
            );
            returned += 1;
        }
        assert!((100..300).contains(&returned), "{returned}");
    }
}

#[test]
fn a_large_field_reaches_the_full_radius_with_erasures_too() {
    let (field, rng) = (Binary64::conway(32).unwrap(), &mut rng(2));
    for (family, twist) in Family::ALL.iter().copied().zip([1, 8, 3, 4, 0]) {
        let code = Code::new(
            Support::random_of_family(&OreRing::new(field.clone(), twist), family, 25, rng)
                .unwrap(),
            8,
        )
        .unwrap();
        for interleaving in BOTH.map(|kind| kind(3)) {
            let decoder = code.decoder().with_interleaving(interleaving).unwrap();
            let mut decoder =
                decoder.with_erasures(&Erasures::new(code.support()).block(0).unwrap()).unwrap();
            assert_eq!(decoder.radius(), Some(12));
            let messages: Vec<_> = (0..3).map(|_| code.random_message(rng)).collect();
            let mut word = Channel::new(code.support(), interleaving, 12)
                .unwrap()
                .transmit(&encode(&code, &messages), rng)
                .unwrap();
            word.iter_mut().step_by(25).for_each(|x| *x = field.random(rng));
            assert_eq!(
                decoder.decode_messages(&word),
                Ok(Some(messages)),
                "{family}, {interleaving:?}"
            );
        }
    }
}

#[test]
fn row_reduction_answers_as_the_dense_system_where_words_are_often_ambiguous() {
    let (rng, mut outcomes) = (&mut rng(3), [0, 0]);
    for (twist, dimension) in [(0, 1), (1, 1), (1, 3), (1, 7)] {
        let support = Support::random(&binary(2, twist), &[1, 1, 1, 2, 2], rng).unwrap();
        let code = Code::new(support, dimension).unwrap();
        for interleaving in BOTH.iter().flat_map(|kind| [kind(2), kind(5)]) {
            let mut decoder = code.decoder().with_interleaving(interleaving).unwrap();
            let mut dense = decoder.clone().with_algorithm(Algorithm::Linear).unwrap();
            for weight in (1..7).cycle().take(120) {
                let word = Channel::new(code.support(), interleaving, weight).unwrap().error(rng);
                let steps = decoder.explain(&word).unwrap();
                assert_eq!(steps, dense.explain(&word).unwrap());
                outcomes[usize::from(steps.decoded.is_some())] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 400), "{outcomes:?}");
}

#[test]
fn only_the_dense_system_limits_the_redundancy() {
    for interleaving in BOTH.map(|kind| kind(4)) {
        assert_eq!(Algorithm::Auto.check_limits(interleaving, 65_536, 1), Ok(()));
        assert!(Algorithm::Linear.check_limits(interleaving, 8_192, 1).is_err());
    }
}
