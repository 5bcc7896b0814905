use scrt_runtime::{Code, CodeSpec, Definition, Family, Notation, PolynomialRing};

use crate::{FIELDS, refused, rng};

#[test]
fn the_data_comes_back_on_every_back_end() {
    let rng = &mut rng(1);
    for field in &*FIELDS {
        for (family, twist) in [(Family::CyclicReedSolomon, 0), (Family::SkewCrt, 1)] {
            let ring = PolynomialRing::new(field, twist);
            let definition = Definition::random_of_family(&ring, family, 7, rng).unwrap();
            let spec = CodeSpec::new(&ring, definition, 3).unwrap();
            let [plain, code] = [false, true].map(|systematic| {
                spec.clone().with_systematic(systematic).unwrap().build().unwrap()
            });
            assert_ne!(code.fingerprint(), plain.fingerprint());
            for code in [&plain, &code] {
                assert_eq!(&code.spec().to_toml().parse::<Code>().unwrap(), code);
            }

            let codeword = plain.encode(&plain.random_message(rng)).unwrap();
            let data = codeword.slice(0..3).unwrap();
            let decoded = code.decode(&(&codeword + &code.random_error(2, rng).unwrap()));
            let decoded = decoded.unwrap().unwrap();
            assert_eq!(decoded.codeword(), &codeword);
            assert_eq!(code.format_message(Notation::Text, decoded.message()), data.to_string());
        }
    }
}

#[test]
fn a_fault_in_the_keys_is_placed() {
    let cyclic = |keys: &str| {
        format!("family = 'cyclic-reed-solomon'\nfield = 'GF(7)'\ndimension = 1\n{keys}")
            .parse::<Code>()
    };
    assert!(
        cyclic("length = 6\nfirst_root = -1").unwrap().spec().to_toml().contains("root = \"3\"")
    );
    refused(cyclic("length = 7\nfirst_root = 0"), &["line 4", "order", "to 6"]);
    refused(cyclic("length = 99999999999\nfirst_root = 0"), &["line 4", "65536"]);
    refused(cyclic("length = 2\nfirst_root = 0\nroot = 0"), &["line 6", "zero"]);
    refused(cyclic("length = 2\nfirst_root = 0\nsystematic = 'no'"), &["line 6", "true or false"]);
    refused(cyclic("length = 2\nfirst_root = 0\npoints = [1]"), &["line 6", "does not apply"]);

    let other = |keys: &str| {
        format!("field = 'GF(4)'\ndimension = 1\nsystematic = true\n{keys}").parse::<Code>()
    };
    refused(other("moduli = ['X^2']"), &["line 3", "inside block 1: take 2"]);
    refused(other("family = 'extended-gabidulin'\npoints = [1]"), &["line 3", "extended-gab"]);
}
