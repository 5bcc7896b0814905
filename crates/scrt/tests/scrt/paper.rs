//! The two worked examples of Nouetowa and Ruatta, with their intermediate values.

use scrt::gf::{Binary64, Field};
use scrt::notation::Notation;
use scrt::{Algorithm, Code, OreRing};

use crate::{odd, sum, support};

#[test]
fn example_1() {
    let ring = odd(3, 10, 1);
    let support = support(
        &ring,
        &[
            "X^2 + 0x21fd*X + 0x400a",
            "X^2 + 0x421c*X + 0xd54c",
            "X^2 + 0x1bee*X + 0x2b1c",
            "X^2 + 0x8328*X + 0x2cad",
            "X^2 + 0x5ed5*X + 0xcd0d",
        ],
    );
    assert_eq!(ring.format(support.lclm()), "X^10 + 2");
    let word = Notation::Int
        .parse_word(
            &support,
            "[8360, 10615, 13599, 35598, 13384, 11864, 51560, 10087, 16182, 24978]",
        )
        .unwrap();
    let lift = support.lift(&word).unwrap();
    assert_eq!(
        Notation::Int.format_polynomial(&ring, &lift, 10),
        "[31033, 6554, 51374, 37483, 39472, 54738, 20730, 26406, 21921, 1]"
    );
    let gcrd = ring.right_gcd(support.lclm(), &lift);
    assert_eq!(
        Notation::Int.format_polynomial(&ring, &gcrd, 0),
        "[39001, 56265, 45565, 28567, 48741, 57895, 4462, 7508, 1]"
    );
    assert_eq!(support.weight(&word), Ok(2));
}

#[test]
fn example_2() {
    let ring = OreRing::new(Binary64::conway(11).unwrap(), 1);
    let code = Code::new(
        support(
            &ring,
            &[
                "X^2 + 0x265*X + 0x5b3",
                "X^2 + 0xd4*X + 0x5be",
                "X^2 + 0x4b*X + 0x2b5",
                "X^2 + 0x25a*X + 0x3c7",
                "X^2 + 0xc1*X + 0x201",
            ],
        ),
        4,
    )
    .unwrap();
    let word = |text| Notation::Int.parse_word(code.support(), text).unwrap();
    let integers = |f| Notation::Int.format_polynomial(&ring, f, 0);
    assert_eq!(
        integers(code.support().lclm()),
        "[1748, 963, 1863, 1181, 1874, 130, 1814, 1768, 545, 1195, 1]"
    );

    let (message, error) = (
        ring.parse("X^3 + aX^2 + (a^7)X + 1").unwrap(),
        word("[417, 600, 1139, 746, 412, 1520, 1654, 121, 505, 208]"),
    );
    let codeword = code.encode(&message).unwrap();
    assert_eq!(codeword, word("[1279, 818, 35, 1249, 198, 1740, 104, 2018, 520, 751]"));
    let received = sum(ring.field(), &[&codeword, &error]);
    assert_eq!(received, word("[1374, 362, 1104, 1547, 346, 828, 1566, 1947, 1009, 575]"));

    for algorithm in [Algorithm::Linear, Algorithm::Euclid, Algorithm::HalfGcd] {
        let steps = code.decoder().with_algorithm(algorithm).unwrap().explain(&received).unwrap();
        let shown = [&steps.lifts[0], steps.annihilator.as_ref().unwrap(), &steps.products[0]]
            .map(|f| Notation::Int.format_polynomial(&ring, f, 0));
        assert_eq!(
            shown,
            [
                "[254, 1847, 1647, 254, 182, 1441, 1062, 2035, 1848, 1]",
                "[1, 1750, 1585]",
                "[1, 1622, 554, 1182, 1530, 1585]"
            ]
        );
        let decoded = steps.decoded.unwrap();
        assert_eq!((decoded.message(), decoded.codeword()), (&message, &codeword[..]));
        assert_eq!((decoded.error(), decoded.weight()), (&error[..], 2));
    }
    assert!(error.iter().all(|&x| !ring.field().is_zero(x)));
}
