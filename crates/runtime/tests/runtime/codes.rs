use scrt::gf::{Field as _, Tabled};
use scrt_runtime::{Algorithm, Campaign, Channel, Code, CodeFile, Definition, Erasures, Family};
use scrt_runtime::{Field, Interleaving, Isometry, Notation, PolynomialRing, Vector};

use crate::{FIELDS, refused, rng};

const FAMILIES: [Family; 5] = [
    Family::SkewCrt,
    Family::SkewReedSolomon,
    Family::Gabidulin,
    Family::LinearizedReedSolomon,
    Family::ReedSolomon,
];

/// A [6, 2] code, if the field has room for one.
fn code(field: &Field, family: Family) -> Option<Code> {
    let ring = PolynomialRing::new(field, (family != Family::ReedSolomon).into());
    let definition = Definition::random_of_family(&ring, family, 6, &mut rng(1)).ok()?;
    Some(Code::new(&ring, definition, 2).unwrap())
}

fn codes() -> Vec<Code> {
    let of_field = |field| FAMILIES.into_iter().filter_map(move |family| code(field, family));
    let codes: Vec<_> = FIELDS.iter().flat_map(of_field).collect();
    assert!(codes.len() > 4 * FIELDS.len());
    codes
}

#[test]
fn every_family_decodes_on_every_back_end() {
    for code in codes() {
        let (rng, weights) = (&mut rng(2), code.weights().unwrap());
        let weight = weights.into_iter().rfind(|&w| w <= code.decoding_radius()).unwrap();
        let (message, error) = (code.random_message(rng), code.random_error(weight, rng).unwrap());
        let codeword = code.encode(&message).unwrap();
        let word = &codeword + &error;
        let decoded = code.decode(&word).unwrap().unwrap();
        assert_eq!((decoded.message(), decoded.codeword()), (&message, &codeword), "{code:?}");
        assert_eq!((decoded.error(), decoded.weight()), (&error, weight));

        let coefficients = message.coefficients().resized(2).unwrap();
        assert_eq!(code.generator_matrix().unwrap().vector_mul(&coefficients).unwrap(), codeword);
        let syndrome = code.parity_check_matrix().unwrap().mul_vector(&word).unwrap();
        assert_eq!(syndrome, code.syndrome(&error).unwrap());
        assert_eq!(code.residues(&code.lift(&word).unwrap()).unwrap(), word);
        assert_eq!(code.annihilator(&error).unwrap().degree(), Some(weight));
    }
}

#[test]
fn codes_and_words_come_back_from_their_text() {
    for code in codes() {
        let twin: Code = code.spec().to_toml().parse().unwrap();
        assert_eq!((&twin, twin.fingerprint()), (&code, code.fingerprint()));
        let message = code.random_message(&mut rng(3));
        let word = code.encode(&message).unwrap();
        for notation in [Notation::Text, Notation::Int] {
            let text = code.format_word(notation, &word, &[]).unwrap();
            assert_eq!(twin.parse_word(notation, &text).unwrap(), word);
            let text = code.format_message(notation, &message);
            assert_eq!(twin.parse_message(notation, &text).unwrap(), message);
        }
    }
}

#[test]
fn a_seed_gives_the_code_and_the_counts_of_the_generic_crates() {
    let ring = scrt::OreRing::new(Tabled::conway(3, 6).unwrap(), 1);
    let definition = scrt::Definition::random_of_family(&ring, Family::Gabidulin, 6, &mut rng(1));
    let support = scrt::Support::from_definition(&ring, definition.unwrap()).unwrap();
    let generic = scrt::Code::new(support, 2).unwrap();
    let code = code(&Field::new(3, 6).unwrap(), Family::Gabidulin).unwrap();

    let error = generic.channel(3).unwrap().error(&mut rng(4));
    let integers = error.into_iter().map(|x| ring.field().to_primitive(x)).collect();
    assert_eq!(code.random_error(3, &mut rng(4)).unwrap().to_integers(), integers);
    let campaign = Campaign::new([2, 3, 4], 60, 5);
    assert_eq!(code.simulate(&campaign).unwrap(), campaign.run(&generic).unwrap());
}

#[test]
fn a_decoder_keeps_each_choice_when_it_takes_another() {
    let (code, rng) = (code(&FIELDS[0], Family::ReedSolomon).unwrap(), &mut rng(5));
    let (messages, pair) = ([(); 2].map(|()| code.random_message(rng)), Interleaving::Vertical(2));
    let mut words = code.encode(&messages[0]).unwrap();
    words.append(&code.encode(&messages[1]).unwrap()).unwrap();
    let words = Channel::new(&code, pair, 2).unwrap().transmit(&words, rng).unwrap();
    let decoder = code.decoder().with_interleaving(pair).unwrap();
    let decoder = decoder.with_algorithm(Algorithm::Linear).unwrap();
    assert_eq!(decoder.decode_messages(&words).unwrap().unwrap(), messages);

    let erasures = Erasures::new(&code).unwrap().blocks(&[0, 2, 3, 5]).unwrap();
    let decoder = code.decoder().with_erasures(&erasures).unwrap();
    let decoder = decoder.with_algorithm(Algorithm::Euclid).unwrap();
    let mut word = code.encode(&messages[0]).unwrap();
    [0, 2, 3, 5].into_iter().for_each(|index| word.set(index, &FIELDS[0].one()).unwrap());
    assert_eq!(decoder.decode(&word).unwrap().unwrap().message(), &messages[0]);
    assert_eq!(decoder.radius(), Some(0));
}

#[test]
fn the_isometry_has_an_inverse() {
    let code = code(&FIELDS[6], Family::LinearizedReedSolomon).unwrap();
    let (isometry, word) = (Isometry::new(&code).unwrap(), code.random_error(3, &mut rng(6)));
    let word = word.unwrap();
    assert_eq!(isometry.to_word(&isometry.to_matrices(&word).unwrap()).unwrap(), word);
}

#[test]
fn values_of_another_code_are_refused() {
    let code = code(&FIELDS[0], Family::Gabidulin).unwrap();
    // The first is on the code's back end, and the second is not.
    for other in [Field::new(2, 7).unwrap(), Field::new(3, 7).unwrap()] {
        let names = ["GF(2^8)", &other.to_string()];
        refused(code.decode(&Vector::zero(&other, 6).unwrap()), &names);
        refused(code.encode(&PolynomialRing::new(&other, 1).one()), &names);
        let foreign = self::code(&other, Family::Gabidulin).unwrap();
        assert!(code.decoder().with_erasures(&Erasures::new(&foreign).unwrap()).is_err());
        refused(Code::new(code.ring(), foreign.spec().definition().clone(), 2), &names);
    }
    refused(code.encode(&PolynomialRing::new(&FIELDS[0], 2).one()), &["twist"]);
    refused(code.decode(&Vector::zero(&FIELDS[0], 5).unwrap()), &["5", "6"]);
    refused(Code::new(code.ring(), code.spec().definition().clone(), 7), &["6", "7"]);
}

#[test]
fn a_saved_code_loads_and_a_fault_has_its_place() {
    let (code, folder) =
        (code(&FIELDS[2], Family::Gabidulin).unwrap(), tempfile::tempdir().unwrap());
    let path = folder.path().join("code.toml");
    refused(Code::load(&path), &["code.toml"]);
    code.save(&path).unwrap();
    assert_eq!(Code::load(&path).unwrap(), code);
    refused(code.save(folder.path().join("gone/code.toml")), &["gone"]);

    let text = b"field = 'GF(9)'\ndimension = 3\nmoduli = ['X + 1', 'X + a']";
    refused(CodeFile::from_bytes("short.toml", text), &["short.toml, line 2", "3"]);
}
