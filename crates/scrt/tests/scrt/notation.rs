//! Words and messages as people have them.

use scrt::gf::{Field, FieldSpec, FieldVisitor, Prime};
use scrt::notation::{Notation, Records};
use scrt::{Code, OreRing, Support};

use crate::{binary, rng, support};

struct RoundTrip;

impl FieldVisitor for RoundTrip {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let (ring, rng) = (OreRing::new(field, 1), &mut rng(1));
        let code = Code::new(support(&ring, &["X^3", "X + 1"]), 3).unwrap();
        for notation in [Notation::Text, Notation::Int, Notation::Hex].repeat(5) {
            let message = code.random_message(rng);
            assert_eq!(
                notation.parse_message(&code, &notation.format_polynomial(&ring, &message, 3)),
                Ok(message.clone())
            );
            let (support, word) = (code.support(), code.encode(&message).unwrap());
            assert_eq!(
                notation.parse_word(support, &notation.format_word(support, &word, &[]).unwrap()),
                Ok(word.clone())
            );
            let received = notation
                .parse_received(support, &notation.format_word(support, &word, &[0]).unwrap())
                .unwrap();
            assert_eq!((received.word[3], received.erased), (word[3], vec![0]));
        }
    }
}

#[test]
fn printing_and_parsing_give_the_value_back_on_every_back_end() {
    let odd = [
        (u64::MAX - 58, 1),
        (3, 10),
        (65537, 4),
        (3, 40),
        (3, 161),
        (65537, 15),
        (u64::MAX - 58, 4),
    ];
    for (p, m) in [1, 8, 64, 127, 181, 256, 571].map(|m| (2, m)).into_iter().chain(odd) {
        FieldSpec::find(p, m).unwrap().visit(RoundTrip);
    }
}

/// The words of a file in integer notation, or the first error.
pub fn read<F: Field>(
    support: &Support<F>,
    notation: Notation,
    file: &str,
) -> Result<Vec<String>, String> {
    let items = if notation == Notation::Text { support.moduli().len() } else { support.length() };
    let (mut records, mut texts) = (Records::new(notation, items), Vec::new());
    for line in file.lines() {
        records
            .push(line, &mut |record| texts.push(record.text.to_owned()))
            .map_err(|error| error.to_string())?;
    }
    records.finish(&mut |record| texts.push(record.text.to_owned()));
    let word =
        |text: String| notation.parse_word(support, &text).map_err(|error| error.to_string());
    texts
        .into_iter()
        .map(|text| Ok(Notation::Int.format_word(support, &word(text)?, &[]).unwrap()))
        .collect()
}

#[test]
fn layouts_of_one_word() {
    let support = support(&binary(4, 1), &["X^2", "X + 1", "X + a"]);
    let text = [
        "(a*X + 1, 0, a^3 + a)",
        "[ aX+1 ; 0 ; a^3+a ];",
        "{a*X + 1, 0, a^3 + a},",
        "<a*X + 1, 0, a^3 + a>",
        "a X + 1\t0\ta^3 + a",
        "[a*X + 1        0  a^3 + a]",
        "\"a*X + 1\",\"0\",\"a^3 + a\",,",
        "\"(a*X + 1, 0, a^3 + a)\"",
        "['a*X + 1', '0', 'a^3 + a']",
        "(a*X + 1), (0), (a^3 + a)",
        "y := [ $.1*X + 1, 0, $.1^9 ];",
        r"\noindent $y=c+e=\left(\alpha\,X + 1,\; 0,\; \alpha^{3} + \alpha\right)$.",
        r"\begin{pmatrix} aX + 1 & 0 & a^3 + a \end{pmatrix}",
        "vector(R, [a*X + 1, 0, a^3 + a])",
        "% title\n// note\n(a*X + # first\n\n 1, 0,\n a^3 + a)",
        "a*X +\n1, 0,\na^3 + a",
        "[ Z(2^4)*X+Z(2)^0, 0*Z(2), Z(2^\\\n4)^9 ]",
    ];
    let int = [
        "[1,2,0,10]",
        "1 2 0 10",
        "1;2;0;10",
        "sep=;\n1;2;0;10",
        "1\t2\t0\t10\t",
        "(0x1, 0b10, 0, 0XA)",
        "[ 1  2\n  0 10]",
        "GF([ 1,  2,  0,\n    10], order=2^4)",
        "array([1., 2., 0., 10.], dtype=float64)",
        "[np.int64(1), np.int64(2), np.int64(0), np.int64(10)]",
        "\"1\",\"2.0\",\"0\",\"10\"\n,,,",
        "[[1, 2, 0, 10]]",
    ];
    for (notation, file) in text
        .map(|file| (Notation::Text, file))
        .into_iter()
        .chain(int.map(|file| (Notation::Int, file)))
    {
        assert_eq!(read(&support, notation, file), Ok(vec!["[1, 2, 0, 10]".to_owned()]), "{file}");
    }
    for (notation, file) in [
        (Notation::Int, "[[1 2 0 10]\n [0 0 0 1]]"),
        (Notation::Int, "GF([[1, 2, 0, 10],\n    [0, 0, 0, 1]], order=2^4)"),
        (Notation::Int, "1,2,0,10,\n0,0,0,1,"),
        (Notation::Text, "[(a*X + 1, 0, a^9),\n (0, 0, 1)]"),
        (Notation::Text, "(a*X + 1, 0, a^9),\n(0, 0, 1)"),
    ] {
        assert_eq!(
            read(&support, notation, file).unwrap(),
            ["[1, 2, 0, 10]", "[0, 0, 0, 1]"],
            "{file}"
        );
    }
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    let support = support(&binary(4, 1), &["X^2", "X + 1", "X + a"]);
    for (notation, file, cause) in [
        (Notation::Text, "(X, 0)", "3 blocks, but this has 2"),
        (Notation::Text, "(X, 0, 1, 1)", "--notation int"),
        (Notation::Text, "(X, , 1)", "expected a number"),
        (Notation::Text, "(X, X, 1)", "block 2 must have degree below 1"),
        (Notation::Text, "(X, a, z)", "second name"),
        (Notation::Text, "(X, ?, 1)", "only a word to decode"),
        (Notation::Text, "(X, 1, ...)", "unexpected character"),
        (Notation::Text, "(X, 0, 1\n(X, 0, 1)", "never closed"),
        (Notation::Text, "X, 0, a\n  + 1", "starts with an operator"),
        (Notation::Text, "X + 1 = 0, 0, 0", "equation"),
        (Notation::Int, "1,5;2,0", "separator changes"),
        (Notation::Int, "[1, 2, 0, 16]", "16 is no element"),
        (Notation::Int, "[1, 2, 0, -1]", "non-negative"),
        (Notation::Int, "[1, 2, 0, 1.2E+01]", "float"),
        (Notation::Int, "[1, 2, 0, 1.000]", "float"),
        (Notation::Int, "1,2,,3", "missing"),
        (Notation::Int, "[1, 2, 0, 1, 1]", "has 5"),
        (Notation::Int, "[1, 2, 0, a]", "--notation text"),
        (Notation::Int, &"[".repeat(1000), "128"),
    ] {
        let message = read(&support, notation, file).unwrap_err();
        assert!(message.contains(cause), "{file}: {message}");
    }
}

#[test]
fn spaces_separate_signed_numbers() {
    let field = Prime::conway(7, 1).unwrap();
    let support = Support::reed_solomon(&field, [0, 1, 2].map(|n| field.scalar(n)), None).unwrap();
    assert_eq!(read(&support, Notation::Text, "1 -2 3 - 1").unwrap(), ["[1, 5, 2]"]);
    let code = Code::new(support, 3).unwrap();
    assert_eq!(Notation::Text.parse_message(&code, "[1 0 -1]"), code.ring().parse("6*X^2 + 1"));
    assert_eq!(
        Notation::Text.parse_message(&code, "f(X) = 2X^2 - 1."),
        code.ring().parse("2*X^2 + 6")
    );
}
