//! `demo`: Example 2 of Nouetowa and Ruatta. Only its data are stored; the rest is computed.

use scrt_runtime::{Algorithm, Code, Definition, Field, Notation, Polynomial, PolynomialRing};

use crate::Failure;

const MODULI: [&str; 5] = [
    "X^2 + 0x265*X + 0x5b3",
    "X^2 + 0x0d4*X + 0x5be",
    "X^2 + 0x04b*X + 0x2b5",
    "X^2 + 0x25a*X + 0x3c7",
    "X^2 + 0x0c1*X + 0x201",
];
const MESSAGE: &str = "X^3 + a*X^2 + a^7*X + 1";
const ERROR: &str = "[417, 600, 1139, 746, 412, 1520, 1654, 121, 505, 208]";

pub(super) fn walk_through(notation: Notation) -> Result<String, Failure> {
    compute(notation).map_err(Failure::message)
}

fn compute(notation: Notation) -> Result<String, Box<dyn std::error::Error>> {
    let field = Field::new(2, 11)?;
    let (ring, spec) = (PolynomialRing::new(&field, 1), field.spec());
    let moduli = MODULI.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>, _>>()?;
    let code = Code::new(&ring, Definition::SkewCrt(moduli.clone()), 4)?;

    let (message, error) = (ring.parse(MESSAGE)?, code.parse_word(Notation::Int, ERROR)?);
    let codeword = code.encode(&message)?;
    let received = &codeword + &error;
    let steps = code.decoder().with_algorithm(Algorithm::Linear)?.explain(&received)?;
    let (v, decoded) = steps.annihilator.zip(steps.decoded).ok_or("the example did not decode")?;

    let show = |f: &Polynomial| f.format(notation, 0);
    let word = |word| code.format_word(notation, word, &[]);
    let mut lines = vec![
        "Example 2 of Nouetowa and Ruatta, \"Skew CRT codes and their decoding in poly skew metric\"".to_owned(),
        format!("\n1. The ring is {spec}[X; θ], where {} = 0 and X*b = b^2*X. The support:", spec.format_modulus()),
    ];
    lines
        .extend(moduli.iter().zip(1..).map(|(modulus, i)| format!("   P_{i} = {}", show(modulus))));
    lines.extend([
        format!("\n2. Its lclm has degree N = {}, the sum of the degrees, so the moduli are P-independent:", code.length()),
        format!("   P = {}", show(&code.lclm()?)),
        format!(
            "   With K = {}, the minimum distance is {} and the decoding radius is {}.",
            code.dimension(),
            code.minimum_distance()?,
            code.decoding_radius()
        ),
        "\n3. A message is encoded as its remainders modulo the P_i:".to_owned(),
        format!("   f = {}\n   c = {}", show(&message), word(&codeword)?),
        format!(
            "\n4. The error changes {} of the {} blocks, but its poly-skew weight is only {}:",
            code.blocks().filter_map(|block| error.slice(block)).filter(|block| !block.is_zero()).count(),
            moduli.len(),
            code.weight(&error)?
        ),
        format!("   e = {}\n   y = {}", word(&error)?, word(&received)?),
        "\n5. The decoder lifts y by the Chinese remainder theorem:".to_owned(),
        format!("   Y = {}", show(&steps.lifts[0])),
        "\n6. It solves V*Y = Q mod P for a V and a Q of low degree:".to_owned(),
        format!("   V = {}\n   Q = {}", show(&v), show(&steps.products[0])),
        "\n7. The left division of Q by V is exact, and its quotient is the message:".to_owned(),
        format!("   f = {}\n", show(decoded.message())),
    ]);
    Ok(lines.join("\n"))
}
