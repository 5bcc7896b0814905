//! What other systems print: it is read as they mean it, or refused with the cause.

use scrt::gf::{Binary8, Binary64, Field, FieldSpec, Prime, Tabled};
use scrt::notation::{Notation, Reader, Warning};
use scrt::{Code, OreRing, Support};

use crate::notation::read;
use crate::{binary, support};

fn aes() -> Binary8 {
    Binary8::new(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap()).unwrap()
}

/// A support of three symbols.
fn triple<F: Field>(field: F) -> Support<F> {
    Support::reed_solomon(&field, [0, 1, 2u64].map(|n| field.element(n).unwrap()), None).unwrap()
}

#[track_caller]
fn reads<F: Field>(support: &Support<F>, notation: Notation, cases: &[(&str, &str)]) {
    for (file, words) in cases {
        assert_eq!(
            read(support, notation, file).map(|w| w.concat()).as_deref(),
            Ok(*words),
            "{file}"
        );
    }
}

#[track_caller]
fn refuses<F: Field>(support: &Support<F>, notation: Notation, cases: &[(&str, &str)]) {
    for (file, cause) in cases {
        let message = read(support, notation, file).expect_err(file);
        assert!(message.contains(cause), "{file}: {message}");
    }
}

fn warnings<F: Field>(support: &Support<F>, text: &str) -> Vec<Warning> {
    let mut reader = Reader::new(Notation::Text);
    reader.word(support, text).unwrap();
    let first = reader.take_warnings();
    reader.word(support, text).unwrap();
    assert_eq!(reader.take_warnings(), [], "a warning is given once");
    first
}

#[test]
fn in_an_array_of_galois_alpha_is_the_least_primitive_element() {
    let cases = [
        ("GF([  1,   α, α^2], order=2^8)", "[1, 3, 5]"),
        ("GF([    0,     x, x^2 + 1], order=2^8)", "[0, 2, 5]"),
        ("GF([0, 3, 255], order=2^8)", "[0, 3, 255]"),
        ("[GF(α, order=2^8), GF(1, order=2^8), GF(0, order=2^8)]", "[3, 1, 0]"),
        ("GF([[1, α, 0],\n    [α^2, 0, 0]], order=2^8)", "[1, 3, 0][5, 0, 0]"),
    ];
    reads(&triple(aes()), Notation::Text, &cases);
    let nine = Tabled::new(&FieldSpec::parse("GF(9)", Some("x^2 + 1")).unwrap()).unwrap();
    reads(&triple(nine), Notation::Text, &[("GF([1, α, α^2], order=3^2)", "[1, 4, 6]")]);
    let prime = triple(Prime::conway(41, 1).unwrap());
    reads(&prime, Notation::Text, &[("GF([1, α, α^2], order=41)", "[1, 6, 36]")]);
}

#[test]
fn elsewhere_alpha_is_the_root_with_a_warning_if_that_is_not_primitive() {
    reads(&triple(aes()), Notation::Text, &[("(1, α, α^2)", "[1, 2, 4]")]);
    assert_eq!(warnings(&triple(aes()), "(1, α, α^2)"), [Warning::ImprimitiveAlpha]);
    assert_eq!(warnings(&triple(aes()), "(1, a, a^2)"), []);
    let primitive = Binary8::new(&FieldSpec::parse("GF(2^8)", Some("0x187")).unwrap()).unwrap();
    assert_eq!(warnings(&triple(primitive), "(1, α, α^2)"), []);
}

#[test]
fn an_array_of_another_order_is_refused() {
    let cases = [
        "GF([1, 0, 1], order=2^7)",
        "GF([1, 0, 1], order=2)",
        "GF([[1, 0, 1],\n    [0, 0, 1]], order=3^8)",
        "[GF(1, order=2^8), GF(1, order=2^4), GF(0, order=2^8)]",
    ];
    for notation in [Notation::Text, Notation::Int] {
        refuses(
            &triple(aes()),
            notation,
            &cases.map(|file| (file, "not that of the code's field")),
        );
    }
}

#[test]
fn gap_in_large_fields() {
    let large = triple(Binary64::conway(20).unwrap());
    let cases = [
        ("[ z+z2, z2, 1+z4 ]", "[6, 4, 17]"),
        ("[ z0, z2, z2 ]", "[1, 4, 4]"),
        ("[ 0z, z2, z5 ]", "[0, 4, 32]"),
        ("[ z3, z2, z19 ]", "[8, 4, 524288]"),
    ];
    reads(&large, Notation::Text, &cases);
    refuses(&large, Notation::Text, &[("[ z0, z21, z2 ]", "larger field")]);
    // Alone, z2 is SageMath's cube root of unity.
    reads(&large, Notation::Text, &[("(z2^3, z2^2 + z2, 0)", "[1, 1, 0]")]);
    assert_eq!(
        Notation::Text.parse_word(&large, "(z2, 0, 0)"),
        Notation::Text.parse_word(&large, "(a^349525, 0, 0)")
    );
    assert_eq!(warnings(&large, "(z2, 0, 0)"), [Warning::SubfieldGenerator]);
    assert_eq!(warnings(&large, "(z2, z20, 0)"), []);
    assert_eq!(warnings(&triple(Binary64::conway(16).unwrap()), "(z2, 0, 0)"), []);

    let other = Binary64::new(&FieldSpec::parse("GF(2^20)", Some("x^20 + x^3 + 1")).unwrap());
    refuses(&triple(other.unwrap()), Notation::Text, &[("[ z+z2, z, z ]", "Conway")]);

    let prime = triple(Prime::conway(65537, 1).unwrap());
    reads(&prime, Notation::Text, &[("[ ZmodpZObj( 7, 65537 ), 0, 1 ]", "[7, 0, 1]")]);
    refuses(&prime, Notation::Text, &[("[ ZmodpZObj( 7, 65539 ), 0, 1 ]", "modulo 65537")]);
}

#[test]
fn the_errors_of_spreadsheets_are_no_comments() {
    let rows = ["#DIV/0!,1,0", "#N/A", "\"#REF!\";1;0", "#WERT!\t1\t0", "####,1,0", "1,1,#NAME?"];
    for notation in [Notation::Text, Notation::Int] {
        refuses(&triple(aes()), notation, &rows.map(|row| (row, "spreadsheet")));
        let comments = "# N/A\n#TODO: check!\n#####\n#N/A means missing\n1,1,0 #1";
        reads(&triple(aes()), notation, &[(comments, "[1, 1, 0]")]);
    }
}

#[test]
fn the_generator_may_have_the_letter_of_the_modulus() {
    let (support, mut reader) = (triple(aes()), Reader::new(Notation::Text).with_generator('g'));
    let expected = Notation::Int.parse_word(&support, "[2, 5, 0]");
    assert_eq!(reader.word(&support, "g = (g, g^2 + 1, 0)"), expected);
    assert!(reader.word(&support, "(g, a, 0)").unwrap_err().message().contains("second name"));
    refuses(&support, Notation::Text, &[("(g, 1, 0)", "unknown name")]);
}

#[test]
fn a_message_is_also_its_coefficients_or_a_poly() {
    let code = Code::new(triple(aes()), 3).unwrap();
    for (notation, text) in [
        (Notation::Text, "(a^2 + a + 1, 0, a^2 + 1)"),
        (Notation::Text, "GF([7, 0, 5], order=2^8)"),
        (Notation::Text, "Poly(5x^2 + 7, GF(2^8))"),
        (Notation::Text, "Poly((α^2)x^2 + (α^198), GF(2^8))"),
        (Notation::Text, "Poly((x^2 + 1)x^2 + (x^2 + x + 1), GF(2^8))"),
        (Notation::Int, "Poly(5x^2 + 7, GF(2^8))"),
    ] {
        let expected = Notation::Int.parse_message(&code, "[7, 0, 5]");
        assert_eq!(notation.parse_message(&code, text), expected, "{text}");
    }
    for (text, cause) in [
        ("(1, a)", "3"),
        ("(1, X, 0)", "coefficient of X^1"),
        ("Poly(x^3, GF(2^8))", "degree below 3"),
        ("Poly(x, GF(2^4))", "not that of the code's field"),
    ] {
        let error = Notation::Text.parse_message(&code, text).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn the_bytes_of_python() {
    let cases = [
        (r"b'A\x00\xff'", "[65, 0, 255]"),
        (r"bytearray(b'\n\\\'')", "[10, 92, 39]"),
        (r#"b"'#[" # a comment"#, "[39, 35, 91]"),
        ("(b'a,'\n b'\\101')", "[97, 44, 65]"),
        ("[b'abc', b'],[']", "[97, 98, 99][93, 44, 91]"),
    ];
    reads(&triple(aes()), Notation::Int, &cases);
    let faults = [("b'ab'", "has 2"), (r"b'ab\x1'", "no byte"), ("b'abé'", "no byte")];
    refuses(&triple(aes()), Notation::Int, &faults);
    refuses(&triple(Binary8::conway(4).unwrap()), Notation::Int, &[("b'abc'", "97 is no element")]);
}

#[test]
fn hex_dumps() {
    let files =
        ["0aff10", "0A FF 10", "0a:ff:10", "0x0a, 0xff, 0x10", "[0xa, 0xff, 0x10]", "'0aff 10'"];
    reads(&triple(aes()), Notation::Hex, &files.map(|file| (file, "[10, 255, 16]")));
    let faults = [
        ("0aff1", "not a whole symbol"),
        ("a ff 10", "not a whole symbol"),
        ("0aff", "has 2"),
        ("0afg10", "`g` is not a hexadecimal digit"),
        ("0a??10", "only a word to decode"),
    ];
    refuses(&triple(aes()), Notation::Hex, &faults);
    let prime = triple(Prime::conway(257, 1).unwrap());
    reads(&prime, Notation::Hex, &[("100 00f000", "[256, 15, 0]")]);
    refuses(&prime, Notation::Hex, &[("101000000", "257 is no element")]);
    for text in ["100??00f", "100???00f"] {
        assert_eq!(Notation::Hex.parse_received(&prime, text).unwrap().erased, [1], "{text}");
    }
    let blocks = support(&binary(4, 1), &["X^2", "X + 1"]);
    let word = Notation::Int.parse_word(&blocks, "[1, 10, 15]").unwrap();
    assert_eq!(Notation::Hex.format_word(&blocks, &word, &[]).unwrap(), "1af");
    let ring = OreRing::new(aes(), 0);
    assert_eq!(Notation::Hex.format_polynomial(&ring, &ring.x(), 3), "000100");
}
