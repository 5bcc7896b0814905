//! The decoder against a search of all messages, and on large moduli.

use integer_crt::{BigUint, Error, IntegerCode};

#[test]
fn every_word_decodes_as_a_search_finds() {
    for moduli in [&[2u32, 3, 5, 7, 11][..], &[25, 4, 7, 9], &[17, 3, 16, 5], &[7], &[3, 2]] {
        for dimension in 1..=moduli.len() {
            let code = IntegerCode::new(moduli.iter().copied(), dimension).unwrap();
            let (all, size) = (moduli.iter().product(), u32::try_from(code.size()).unwrap());
            let radius = (0..).take_while(|e| e * e * size < all).last().unwrap();
            assert_eq!(*code.decoding_radius(), radius.into());
            for y in 0..all {
                let word: Vec<BigUint> = moduli.iter().map(|m| (y % m).into()).collect();
                let weight = |x: u32| moduli.iter().filter(|&m| x % m != y % m).product::<u32>();
                let nearest = (y < size).then_some(y);
                let nearest = nearest.or_else(|| (0..size).find(|&x| weight(x) <= radius));
                assert_eq!(code.decode(&word), Ok(nearest.map(Into::into)), "{moduli:?}, {y}");
                assert_eq!(
                    (code.lift(&word), code.weight(&word)),
                    (Ok(y.into()), Ok(weight(0).into()))
                );
            }
        }
    }
}

#[test]
fn large_moduli_decode_up_to_the_radius_and_no_further() {
    // Mersenne numbers of distinct prime exponents are coprime.
    let exponents = (60..200u32).rev().filter(|&p| (2..p).all(|d| p % d != 0));
    let code = IntegerCode::new(exponents.map(|p| (BigUint::from(1u8) << p) - 1u8), 9).unwrap();
    for message in [BigUint::ZERO, code.size() / 2u8, code.size() / 7u8, code.size() - 1u8] {
        let (mut word, mut weight) = (code.encode(&message).unwrap(), BigUint::from(1u8));
        for (place, modulus) in code.moduli().iter().enumerate().take(12) {
            word[place] += modulus / 3u8;
            weight *= modulus;
            let expected = (weight <= *code.decoding_radius()).then(|| message.clone());
            assert_eq!(code.decode(&word), Ok(expected));
        }
        assert!(weight > *code.decoding_radius());
    }
}

#[test]
fn bad_input_is_refused() {
    let new = |moduli: &[u8], dimension| IntegerCode::new(moduli.iter().copied(), dimension);
    assert_eq!(new(&[5, 6, 7, 9], 2), Err(Error::CommonFactor(1, 3)));
    assert_eq!(new(&[5, 5], 1), Err(Error::CommonFactor(0, 1)));
    assert_eq!(new(&[5, 1], 1), Err(Error::Modulus(1)));
    assert_eq!(new(&[], 0), Err(Error::Dimension(0, 0)));
    let code = new(&[5, 3], 1).unwrap();
    assert!(code.encode(&3u8.into()).unwrap_err().to_string().ends_with("size, 3, but is 3"));
    assert_eq!(code.decode(&[]), Err(Error::Length(0, 2)));
}
