use scrt_runtime::{Algorithm, Channel, Code, Definition, Erasures, Family, Interleaving};
use scrt_runtime::{PolynomialRing, Vector};

use crate::{FIELDS, refused, rng};

fn codes(ring: &PolynomialRing) -> [Code; 2] {
    let (rng, (degrees, alpha)) = (&mut rng(1), Definition::q_crt_degrees(ring, 24, 1).unwrap());
    let definitions = [
        Definition::random_of_family(ring, Family::ExtendedGabidulin, 24, rng),
        Definition::random_q_crt(ring, &degrees, alpha.min(4), rng),
    ];
    definitions.map(|definition| Code::new(ring, definition.unwrap(), 1).unwrap())
}

#[test]
fn both_families_decode_words_and_syndromes_on_every_back_end() {
    for field in &*FIELDS {
        for code in codes(&PolynomialRing::new(field, 1)) {
            let (weight, rng) = (code.decoding_radius().min(2), &mut rng(2));
            assert!(code.log2_failure_probability(weight).unwrap() < -12.0, "{code:?}");
            let (message, error) =
                (code.random_message(rng), code.random_error(weight, rng).unwrap());
            let word = code.encode(&message).unwrap() + &error;
            assert_eq!(code.decode(&word).unwrap().unwrap().message(), &message);
            assert_eq!(code.decode_syndrome(&code.syndrome(&word).unwrap()).unwrap(), Some(error));
            assert_eq!(code.spec().to_toml().parse::<Code>().unwrap(), code);
        }
    }
}

#[test]
fn what_does_not_apply_is_refused_by_name() {
    for code in codes(&PolynomialRing::new(&FIELDS[0], 1)) {
        let name = code.family().name();
        refused(
            code.decoder().with_interleaving(Interleaving::Vertical(2)),
            &["interleaving", name],
        );
        refused(Channel::new(&code, Interleaving::Horizontal(2), 1), &["interleaving", name]);
        refused(code.decoder().with_algorithm(Algorithm::Linear), &["algorithm", name]);
        refused(Erasures::new(&code), &["erasure", name]);
        refused(code.decode_syndrome(&Vector::empty(&code.field())), &["23", "syndrome"]);
    }
    let text =
        "family = 'q-crt'\nfield = 'GF(4)'\ndimension = 1\nmoduli = ['X^2']\nauxiliary = 'X^2'";
    refused(text.parse::<Code>(), &["line 5", "auxiliary", "from 0 to 1"]);
}

#[test]
fn interleaved_syndromes_decode_past_the_radius() {
    let (ring, rng) = (PolynomialRing::new(&FIELDS[1], 1), &mut rng(3));
    let points = Definition::random_of_family(&ring, Family::Gabidulin, 8, rng).unwrap();
    let (code, pair) = (Code::new(&ring, points, 2).unwrap(), Interleaving::Horizontal(2));
    let errors = Channel::new(&code, pair, 4).unwrap().error(rng);
    let syndromes = [0..8, 8..16].map(|part| code.syndrome(&errors.slice(part).unwrap()).unwrap());
    let decoder = code.decoder().with_interleaving(pair).unwrap();
    assert_eq!(decoder.decode_syndromes(&syndromes).unwrap(), Some(errors));
    let logs = [3, 4].map(|weight| code.log2_failure_probability(weight).unwrap());
    assert_eq!(logs, [f64::NEG_INFINITY, 0.0]);
}
