//! `info`.

use scrt_runtime::{Code, Notation};
use serde_json::json;

use crate::failure::note;
use crate::results::ranges;

/// A fact's key, its JSON, and its text.
type Fact = (&'static str, String, String);

fn name(key: &'static str, value: impl ToString) -> Fact {
    (key, json!(value.to_string()).to_string(), value.to_string())
}

/// A number or a truth value, which is null if it is not known.
fn plain(key: &'static str, value: Option<impl ToString>) -> Fact {
    let value = value.map(|value| value.to_string());
    (
        key,
        value.clone().unwrap_or_else(|| "null".to_owned()),
        value.unwrap_or_else(|| "not computed".to_owned()),
    )
}

fn degrees(degrees: &[usize]) -> Fact {
    let run = |run: &[usize]| {
        if run.len() > 5 {
            format!("{} ({} times)", run[0], run.len())
        } else {
            run.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
        }
    };
    (
        "degrees",
        json!(degrees).to_string(),
        degrees.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(", "),
    )
}

fn weights(weights: scrt_runtime::Result<Vec<usize>>) -> Fact {
    match weights {
        Ok(weights) => (
            "weights",
            json!(weights).to_string(),
            ranges(weights.iter().map(|&weight| (weight as u64, weight as u64))),
        ),
        Err(error) => {
            note(&format!(
                "warning: the weights and the distance need the factors of each modulus, but {error}\n"
            ));
            plain("weights", None::<usize>)
        }
    }
}

/// The logarithm is null where decoding cannot fail, since JSON has no infinity.
fn failure(log2: f64) -> [Fact; 2] {
    let (chance, rounded) = (log2.exp2(), format!("{log2:.3}"));
    let text = if log2.is_finite() && chance < 1e-6 {
        format!("2^{rounded}")
    } else {
        format!("{chance:.6}")
    };
    [
        ("failure_probability", json!(chance).to_string(), text),
        ("log2_failure", json!(log2).to_string(), rounded),
    ]
}

pub(super) fn describe(
    code: &Code,
    notation: Notation,
    as_json: bool,
    weight: Option<usize>,
) -> scrt_runtime::Result<String> {
    let log2_failure = weight.map(|weight| code.log2_failure_probability(weight)).transpose()?;
    let (ring, field) = (code.ring(), code.field());
    let lclm = code.lclm().ok().map(|lclm| lclm.format(notation, 0));
    let mut facts = vec![
        name("family", code.family()),
        name("field", field.spec()),
        name("modulus", field.spec().format_modulus()),
        plain("twist", Some(ring.twist())),
        plain("twist_order", Some(ring.order())),
        plain("length", Some(code.length())),
        plain("dimension", Some(code.dimension())),
        plain("systematic", Some(code.is_systematic())),
        degrees(&code.blocks().map(|block| block.len()).collect::<Vec<_>>()),
        plain("decoding_radius", Some(code.decoding_radius())),
        plain("minimum_distance", code.minimum_distance().ok()),
        weights(code.weights()),
        plain("completely_reducible", code.is_completely_reducible().ok()),
        name("fingerprint", code.fingerprint()),
        name("backend", field.backend_name()),
        name("kernels", field.kernels()),
        match lclm {
            Some(lclm) if notation != Notation::Int => name("lclm", lclm),
            lclm => plain("lclm", lclm),
        },
    ];
    facts.extend(log2_failure.into_iter().flat_map(failure));
    Ok(lay_out(&facts, as_json))
}

/// Integers of any size pass through as they are, which a JSON library would not allow.
fn lay_out(facts: &[Fact], as_json: bool) -> String {
    if as_json {
        let members: Vec<_> =
            facts.iter().map(|(key, value, _)| format!("\"{key}\": {value}")).collect();
        return format!("{{{}}}\n", members.join(", "));
    }
    facts.iter().map(|(key, _, text)| format!("{key:<21} {text}\n")).collect()
}
