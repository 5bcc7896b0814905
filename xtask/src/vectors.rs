//! Test vectors, in the form that `data/README.md` describes.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use num_bigint::BigUint;
use rayon::prelude::*;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::shell::{Result, Scrt, code_files};

/// Each vector's name, and the flags of `scrt new`.
const CODES: [(&str, &str); 10] = [
    ("skew-crt-gf2_11", "--field 2^11 --degrees 1,2,2,3,4 --dimension 4"),
    ("skew-crt-gf4-long", "--field 4 --length 30 --dimension 12"),
    ("skew-crt-gf4-repeated-factors", "--field 4 --degrees 2,2,2,2,2 --dimension 4"),
    ("skew-crt-gf3_6-twist-2", "--field 3^6 --twist 2 --degrees 2,2,2,2,2 --dimension 2"),
    ("polynomial-crt-gf7", "--field 7 --twist 0 --degrees 1,1,2,2,3,3 --dimension 5"),
    ("skew-reed-solomon-gf3_3", "--family skew-reed-solomon --field 27 --length 7 --dimension 3"),
    ("gabidulin-gf2_16", "--family gabidulin --field 2^16 --length 12 --dimension 4"),
    ("gabidulin-gf2_127", "--family gabidulin --field 2^127 --length 8 --dimension 3"),
    (
        "linearized-reed-solomon-gf5_3",
        "--family linearized-reed-solomon --field 125 --length 11 --dimension 5",
    ),
    ("reed-solomon-gf2_8", "--family reed-solomon --field 256 --length 20 --dimension 12"),
];

const INFO_KEYS: [&str; 6] =
    ["length", "dimension", "degrees", "decoding_radius", "minimum_distance", "weights"];

/// Each key of a case, and the command that computes it from another key.
const DERIVED: [(&str, &str, &str); 4] = [
    ("codeword", "encode", "message"),
    ("weight", "weight", "error"),
    ("lift", "lift", "received"),
    ("decoded", "decode", "received"),
];

/// JSON members left as text, since their integers have up to 256 bits.
type Members = BTreeMap<String, Box<RawValue>>;

#[derive(Deserialize)]
struct Vector {
    info: Members,
    lclm: Box<RawValue>,
    cases: Vec<Members>,
}

fn member<'a>(members: &'a Members, key: &str) -> Result<&'a str> {
    Ok(members.get(key).ok_or_else(|| format!("`{key}` is missing"))?.get())
}

fn in_integers(scrt: &Scrt, arguments: &str, code: &Path, input: &str) -> Result<String> {
    Ok(scrt
        .output(&format!("{arguments} --notation int"), Some(code), input)?
        .trim_end()
        .to_owned())
}

fn case(scrt: &Scrt, code: &Path, (length, weight): (usize, usize), seed: u64) -> Result<String> {
    let run = |arguments: &str, input: &str| in_integers(scrt, arguments, code, input);
    let (draw, corrupt) =
        (format!("random --seed {seed}"), format!("corrupt --weight {weight} --seed {seed}"));
    let message = run(&draw, "")?;
    let codeword = run("encode", &message)?;
    // One seed adds the same error to any word.
    let (error, received) =
        (run(&corrupt, &format!("{:?}", vec![0; length]))?, run(&corrupt, &codeword)?);
    let (lift, decoded) = (run("lift", &received)?, run("decode", &received)?);

    let text = |arguments: &str, input: &str| -> Result<String> {
        Ok(scrt.output(arguments, Some(code), input)?.trim_end().to_owned())
    };
    let text_message = text(&draw, "")?;
    let text_codeword = text("encode", &text_message)?;
    let text_received = text(&corrupt, &text_codeword)?;
    let text_lift = text("lift", &text_received)?;
    let text = format!(
        r#"{{"message": "{text_message}", "codeword": "{text_codeword}", "received": "{text_received}", "lift": "{text_lift}"}}"#
    );
    let text = if text.len() < 4000 { format!(r#", "text": {text}"#) } else { String::new() };
    Ok(format!(
        r#"{{"message": {message}, "codeword": {codeword}, "error": {error}, "weight": {weight}, "received": {received}, "lift": {lift}, "decoded": {decoded}{text}}}"#
    ))
}

pub fn write(scrt: &Scrt, folder: &Path, seed: u64) -> Result<()> {
    fs::create_dir_all(folder)?;
    for (name, flags) in CODES {
        let code = folder.join(name).with_extension("toml");
        fs::write(&code, scrt.output(&format!("new {flags} --seed {seed}"), None, "")?)?;
        let info: Members = serde_json::from_str(&in_integers(scrt, "info --json", &code, "")?)?;
        let (length, radius): (usize, usize) =
            (member(&info, "length")?.parse()?, member(&info, "decoding_radius")?.parse()?);
        // From the radius down to 0, then two weights past it.
        let weights: Vec<usize> = serde_json::from_str(member(&info, "weights")?)?;
        let (within, past) = weights.split_at(weights.partition_point(|&weight| weight <= radius));
        let weights: Vec<_> = within.iter().rev().chain(past.iter().take(2)).collect();
        let cases = weights
            .into_par_iter()
            .map(|&weight| case(scrt, &code, (length, weight), seed.wrapping_add(weight as u64)));
        let cases = cases.collect::<Result<Vec<_>>>()?.join(",\n");
        let facts = INFO_KEYS.iter().map(|key| Ok(format!("\"{key}\": {}", member(&info, key)?)));
        let (facts, lclm) = (facts.collect::<Result<Vec<_>>>()?.join(", "), member(&info, "lclm")?);
        fs::write(
            code.with_extension("json"),
            format!("{{\"info\": {{{facts}}}, \"lclm\": {lclm}, \"cases\": [\n{cases}\n]}}\n"),
        )?;
    }
    check(scrt, folder)
}

/// The sum of two words in integer notation: digit by digit, modulo p.
fn sum(x: &str, y: &str, p: u64) -> Result<String> {
    let integers = |list: &str| {
        list.trim_matches(['[', ']'])
            .split(',')
            .map(|n| n.trim().parse())
            .collect::<std::result::Result<Vec<BigUint>, _>>()
    };
    fn add(x: BigUint, y: BigUint, p: u64) -> BigUint {
        if x == BigUint::ZERO { y } else { (&x + &y) % p + add(x / p, y / p, p) * p }
    }
    Ok(format!(
        "{:?}",
        integers(x)?.into_iter().zip(integers(y)?).map(|(x, y)| add(x, y, p)).collect::<Vec<_>>()
    ))
}

fn check_one(scrt: &Scrt, code: &Path) -> Result<()> {
    let same = |what: &str, stored: &str, computed: &str| -> Result<()> {
        let equal =
            stored.replace(char::is_whitespace, "") == computed.replace(char::is_whitespace, "");
        if equal {
            Ok(())
        } else {
            Err(format!("`{what}` is {stored}, but should be {computed}").into())
        }
    };
    let vector: Vector = serde_json::from_str(&fs::read_to_string(code.with_extension("json"))?)?;
    let info: Members = serde_json::from_str(&in_integers(scrt, "info --json", code, "")?)?;
    INFO_KEYS
        .iter()
        .try_for_each(|key| same(key, member(&vector.info, key)?, member(&info, key)?))?;
    same("lclm", vector.lclm.get(), member(&info, "lclm")?)?;
    let p = member(&info, "field")?.split(['(', '^', ')']).nth(1).unwrap_or_default().parse()?;
    let mut texts: Vec<BTreeMap<String, String>> = Vec::new();
    for case in &vector.cases {
        let received = sum(member(case, "codeword")?, member(case, "error")?, p)?;
        same("received", member(case, "received")?, &received)?;
        texts.extend(case.get("text").map(|text| serde_json::from_str(text.get())).transpose()?);
    }
    // All the cases go through one process, since an emulator is slow to start one.
    let all_same = |key: &str, command: &str, pairs: Vec<(&str, &str)>| -> Result<()> {
        let input: String = pairs.iter().map(|(input, _)| format!("{input}\n")).collect();
        let output = scrt.output(command, Some(code), &input)?;
        let (found, wanted) = (output.lines().count(), pairs.len());
        if found != wanted {
            return Err(format!("`{command}` printed {found} lines for {wanted} cases").into());
        }
        pairs.iter().zip(output.lines()).try_for_each(|((_, stored), line)| same(key, stored, line))
    };
    for (key, command, from) in DERIVED {
        let pairs = vector.cases.iter().map(|case| Ok((member(case, from)?, member(case, key)?)));
        all_same(key, &format!("{command} --notation int"), pairs.collect::<Result<_>>()?)?;
        let pairs = texts.iter().filter_map(|text| Some((&**text.get(from)?, &**text.get(key)?)));
        let pairs: Vec<_> = pairs.collect();
        if !pairs.is_empty() {
            all_same(key, command, pairs)?;
        }
    }
    Ok(())
}

/// Computes each stored value again from the others, so it does not depend on the seed.
pub fn check(scrt: &Scrt, folder: &Path) -> Result<()> {
    let codes = code_files(folder)?;
    if codes.is_empty() {
        return Err(format!("{} holds no vectors", folder.display()).into());
    }
    codes.par_iter().try_for_each(|code| {
        check_one(scrt, code)
            .map_err(|error| format!("{}: {error}", code.with_extension("json").display()))
    })?;
    println!("{} vectors are right", codes.len());
    Ok(())
}
