//! The text notation of elements and fields.

use gf::{Binary8, Binary64, Field, FieldSpec, Prime, Tabled};

#[test]
fn spellings_of_one_element() {
    let field = Tabled::conway(3, 4).unwrap();
    let expected = field.element(2 * 9 + 1u64).unwrap();
    for text in [
        "2*a^2 + 1",
        "2a^2+1",
        " + 1 - a**2 ",
        "1 − α²",
        "1 + 2·z4^{2}",
        r"$2 \cdot \alpha^{2} + 1$",
        r"\left(1 - w\right)\left(1 + w\right)",
        r"\frac{a^3 - a}{-a}",
        "1 + -F.1^2",
        "1 - $.1^82",
        "1 - alpha^-78",
        "1 - a⁻⁷⁸",
        "1 - a^(3^4 + 1)",
        "1 - a^2^1",
        "1 - a^((3^4 - 1)/40)",
        "1 - a^80000000000000000000000000000000000000002",
        "Z(3)^0 + Z(3)*Z(3^4)^2",
        "Z(81)^0 - Z(3,4)^2",
        "0x13 # nineteen",
        "0^0 + 0^100000000000000000000 - a a",
    ] {
        assert_eq!(field.parse(text), Ok(expected), "{text}");
    }
    assert_eq!(field.parse("Z(9)"), field.parse("a^10"));
    assert_eq!(field.parse("z2"), field.parse("a^10"));
}

#[test]
fn prime_fields_reduce_integers() {
    let field = Prime::conway(7, 1).unwrap();
    for text in
        ["3", "-4", "10", "1/5", "Z(7)", "70000000000000000000000000000000000003", "2^-1 - 1"]
    {
        assert_eq!(field.parse(text), Ok(field.scalar(3)), "{text}");
    }
    assert!(field.parse("a").is_err());
}

#[test]
fn faults_are_named_and_placed() {
    let field = Binary64::conway(11).unwrap();
    let (deep, tower) = ("(".repeat(129), format!("a{}", "^1".repeat(200)));
    for (text, place, rule) in [
        ("a + 3", "3", "--notation int"),
        ("a + 0x800", "0x800", "too large"),
        ("a + b", "b", "unknown name"),
        ("a*z", "z", "second name"),
        ("a + X", "X", "variable"),
        ("1/(a + a)", "(a + a)", "zero"),
        ("0^-1", "0^-1", "zero"),
        ("1/a a", "1/a a", "two ways"),
        ("a2", "2", "operator"),
        ("1 1", "1", "operator"),
        ("a +", "", "end of the text"),
        ("(a + 1", "(", "never closed"),
        ("(a + 1]", "]", "`)`"),
        ("a^(1/2)", "1/2", "integer"),
        ("a^9^9^9^9", "9^9^9", "limit"),
        ("a^a", "a", "integer"),
        ("1.0", ".", "fractions"),
        ("Z(4)", "Z(4)", "no subfield"),
        ("a\u{1b}[0m", "\u{1b}", "\\u{1b}"),
        (&deep, "(", "128"),
        (&tower, "^", "128"),
    ] {
        let error = field.parse(text).unwrap_err();
        assert_eq!(&text[error.span()], place, "{text}: {error}");
        assert!(error.message().contains(rule), "{text}: {error}");
    }
    let deepest = format!("{}a{}", "(".repeat(128), ")".repeat(128));
    assert_eq!(field.parse(&deepest), Ok(field.generator()));
}

#[test]
fn gap_roots_need_the_conway_modulus() {
    let aes = Binary8::new(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap()).unwrap();
    assert!(aes.parse("Z(2^8)").unwrap_err().message().contains("Conway"));
    assert_eq!(aes.parse("Z(2)^0"), Ok(aes.one()));
}

#[test]
fn spellings_of_one_field() {
    for text in [
        "GF(2^8)",
        "gf( 256 )",
        "GF(2**8)",
        "GF(2, 8)",
        "GF(16^2)",
        "GF(2⁸)",
        "GF256",
        "GF(2^8, 'a')",
        "F_256",
        "F_{2^8}",
        r"$\mathbb{F}_{2^{8}}$",
        "𝔽_256",
        "FiniteField(256)",
        "2^8",
    ] {
        assert_eq!(FieldSpec::parse_order(text), Ok((2, 8)), "{text}");
    }
    for (text, rule) in [
        ("GF(12)", "prime"),
        ("GF(1)", "prime"),
        ("GF(0)", "prime"),
        ("GF(2^1025)", "256"),
        ("GF(2^99999999999)", "256"),
        ("GF(2^89 - 1)", "2^64"),
        ("GF(-4)", "no field"),
        ("GF(2 8)", "no field"),
        ("", "no field"),
    ] {
        assert!(FieldSpec::parse_order(text).unwrap_err().to_string().contains(rule), "{text}");
    }
}

#[test]
fn spellings_of_one_modulus() {
    let expected = FieldSpec::conway(3, 2);
    for text in ["a^2 + 2*a + 2", "x^2 - x - 1 = 0", "2t^2 + t + 1", "x_1^2-x_1+Z(3)", "17"] {
        assert_eq!(FieldSpec::parse("GF(9)", Some(text)), expected, "{text}");
    }
}
