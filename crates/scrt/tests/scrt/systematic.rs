//! Systematic codes against the plain ones, and cyclic codes against their generator polynomials.

use scrt::gf::rand::RngExt;
use scrt::gf::{Binary64, Field, Prime};
use scrt::notation::Notation;
use scrt::{Algorithm, Channel, Code, Erasures, Family, Interleaving, OrePoly, OreRing, Support};

use crate::{all_vectors, binary, odd, rng, sum, support, supports};

fn head<F: Field>(code: &Code<F>, word: &[F::Element]) -> OrePoly<F> {
    OrePoly::new(&word[..code.dimension()])
}

#[test]
fn a_message_starts_its_codeword_in_every_family() {
    let rng = &mut rng(1);
    for support in supports(rng) {
        for dimension in support.blocks().map(|block| block.end) {
            let plain = Code::new(support.clone(), dimension).unwrap();
            let code = plain.clone().systematic().unwrap();
            assert_ne!(code, plain);
            let codeword = plain.encode(&plain.random_message(rng)).unwrap();
            let message = head(&code, &codeword);
            assert_eq!(code.encode(&message).unwrap(), codeword);

            let weights = support.weights().unwrap().into_iter();
            let weight = weights.filter(|&weight| weight <= code.decoding_radius()).max().unwrap();
            let word = code.channel(weight).unwrap().transmit(&codeword, rng).unwrap();
            for algorithm in [Algorithm::Auto, Algorithm::Linear] {
                let mut decoder = code.decoder().with_algorithm(algorithm).unwrap();
                let decoded = decoder.decode(&word).unwrap().unwrap();
                assert_eq!((decoded.message(), decoded.weight()), (&message, weight));
                assert_eq!(decoded.codeword(), codeword);
            }
            let list = code.list_decoder(weight).decode_messages(&word).unwrap();
            assert_eq!(list, [(message.clone(), weight)]);
            for notation in [Notation::Text, Notation::Int, Notation::Hex] {
                let text = notation.format_message(&code, &message);
                assert_eq!(notation.parse_message(&code, &text), Ok(message.clone()), "{text}");
            }
        }
    }
}

#[test]
fn erasures_interleaving_and_lists_give_the_data() {
    let (ring, rng) = (binary(4, 0), &mut rng(2));
    let code = Code::cyclic_reed_solomon(ring.field(), 15, 3, 1, ring.field().generator()).unwrap();
    let messages = [(); 2].map(|()| code.random_message(rng));
    let mut words = code.encode_batch(&messages).unwrap().concat();

    let interleaving = Interleaving::Vertical(2);
    let channel = Channel::new(code.support(), interleaving, 7).unwrap();
    let received = channel.transmit(&words, rng).unwrap();
    let mut decoder = code.decoder().with_interleaving(interleaving).unwrap();
    assert_eq!(decoder.decode_messages(&received).unwrap().unwrap(), messages);

    let list = code.list_decoder(10).decode(&received[..15]).unwrap();
    assert!(list.len() > 2 && list.iter().all(|one| *one.message() == head(&code, one.codeword())));
    let integers = |word: &[_]| word.iter().map(|&x| ring.field().to_big(x)).collect::<Vec<_>>();
    assert!(list.is_sorted_by_key(|one| (one.weight(), integers(one.codeword()))));

    words[..12].fill(ring.field().zero());
    let erasures = Erasures::new(code.support()).blocks(0..12).unwrap();
    let decoded = code.decoder().with_erasures(&erasures).unwrap().decode(&words[..15]).unwrap();
    assert_eq!(decoded.unwrap().message(), &messages[0]);
}

/// The tables must fail where the key equation does, on every word. Zero is among the points.
#[test]
fn syndromes_and_the_key_equation_agree_on_every_word() {
    let ring = OreRing::new(Prime::conway(5, 1).unwrap(), 0);
    let support = Support::random_of_family(&ring, Family::ReedSolomon, 5, &mut rng(3)).unwrap();
    for dimension in 1..5 {
        let code = Code::new(support.clone(), dimension).unwrap().systematic().unwrap();
        let mut euclid = code.decoder().with_algorithm(Algorithm::Euclid).unwrap();
        for word in all_vectors(ring.field(), 5) {
            assert_eq!(code.decode(&word), euclid.decode(&word));
        }
    }
}

#[test]
fn a_message_in_text_is_blocks_or_coefficients() {
    let support = support(&binary(4, 1), &["X^2 + a", "X + 1", "X^2 + a*X + 1"]);
    let code = |dimension| Code::new(support.clone(), dimension).unwrap().systematic();
    let read = |dimension, text| {
        let code = code(dimension).unwrap();
        Notation::Text.parse_message(&code, text).map(|f| Notation::Text.format_message(&code, &f))
    };
    assert_eq!(read(3, "[1, a, 0]").unwrap(), "(a*X + 1, 0)");
    assert_eq!(read(2, "[1, a]").unwrap(), "(a*X + 1)");
    assert_eq!(read(2, "a*X + 1").unwrap(), "(a*X + 1)");
    assert!(read(3, "X^2 + 1").unwrap_err().message().contains("systematic code has 2 blocks"));
    assert!(read(3, "(?, 1)").is_err());
    assert!(code(4).unwrap_err().to_string().ends_with("inside block 3: take 3 or 5"));
}

/// Encodes by long division, as the standards do, and decodes at each weight up to the radius.
fn check_cyclic<F: Field>(field: &F, root: F::Element, (length, dimension): (usize, usize)) {
    let (ring, rng) = (OreRing::new(field.clone(), 0), &mut rng(length as u64));
    for first_root in [0, 1, 112, -3] {
        let code = Code::cyclic_reed_solomon(field, length, dimension, first_root, root).unwrap();
        let power = |n: i64| {
            field.pow(if n < 0 { field.inv(root).unwrap() } else { root }, n.unsigned_abs())
        };
        let roots: Vec<_> = (first_root..).take(length - dimension).map(power).collect();
        let message = code.random_message(rng);
        let shifted: OrePoly<F> = (0..length).rev().map(|j| message.coefficient(j)).collect();
        let (_, remainder) = ring.right_div_rem(&shifted, &ring.vanishing(&roots)).unwrap();
        let multiple = ring.sub(&shifted, &remainder);
        let codeword: Vec<_> = (0..length).rev().map(|i| multiple.coefficient(i)).collect();
        assert_eq!(code.encode(&message).unwrap(), codeword);

        let mut error = vec![field.zero(); length];
        for _ in 0..=code.decoding_radius() {
            let decoded = code.decode(&sum(field, &[&codeword, &error])).unwrap().unwrap();
            assert_eq!((decoded.message(), decoded.error()), (&message, &error[..]));
            error[rng.random_range(0..length)] = field.random_nonzero(rng);
        }
    }
}

#[test]
fn cyclic_codewords_are_the_multiples_of_the_generator() {
    let bytes = binary(8, 0).field().clone();
    for size in [(255, 223), (26, 16), (9, 2), (2, 1), (1, 1), (7, 7)] {
        check_cyclic(&bytes, bytes.pow(bytes.generator(), 11u64), size);
    }
    let (prime, ternary) = (Prime::conway(929, 1).unwrap(), odd(3, 3, 0).field().clone());
    check_cyclic(&prime, prime.scalar(3), (20, 11));
    check_cyclic(&ternary, ternary.generator(), (26, 8));
    let wide = Binary64::conway(16).unwrap();
    check_cyclic(&wide, wide.generator(), (70, 40));
}

#[test]
fn a_root_of_too_low_an_order_is_refused() {
    let field = binary(8, 0).field().clone();
    let refusal = |root| Code::cyclic_reed_solomon(&field, 52, 9, 0, root).unwrap_err().to_string();
    assert!(refusal(field.pow(field.generator(), 5u64)).ends_with("from 1 to 51, but is 52"));
    assert!(refusal(field.zero()).contains("must not be zero"));
}
