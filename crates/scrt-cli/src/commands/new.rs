//! `new`.

use scrt::gf::internal::Subfield;
use scrt_runtime::{CodeSpec, Definition, Family, Field, FieldSpec, PolynomialRing, keyed_rng};

use crate::Failure;
use crate::args::New;

pub(super) fn code_file(options: &New) -> Result<String, Failure> {
    let fault = |flag: &'static str| move |error| Failure::Message(format!("--{flag}: {error}"));
    let (characteristic, degree) =
        FieldSpec::parse_order(&options.field).map_err(fault("field"))?;
    let spec = match &options.modulus {
        Some(modulus) => {
            FieldSpec::parse(&options.field, Some(modulus)).map_err(fault("modulus"))?
        }
        None => FieldSpec::find(characteristic, degree).map_err(fault("field"))?,
    };
    let family = options.family;
    let (twist, subfield) = twist_and_subfield(options, &spec)?;
    if family != Family::SkewCrt && options.degrees.iter().any(|&degree| degree != 1) {
        return Err(Failure::Message(format!(
            "--degrees: the moduli of a {family} code have degree 1, so give --length"
        )));
    }
    let ring = PolynomialRing::new(&Field::from_spec(&spec), twist);
    let rng = &mut keyed_rng(&[options.seed.value()]);
    let definition = match options.length {
        None if family == Family::SkewCrt => Definition::random(&ring, &options.degrees, rng)?,
        length => Definition::random_of_family(
            &ring,
            family,
            length.unwrap_or(options.degrees.len()),
            rng,
        )?,
    };
    Ok(CodeSpec::new(&ring, definition, options.dimension)?.to_toml_naming(subfield))
}

fn twist_and_subfield(options: &New, spec: &FieldSpec) -> Result<(i64, Option<Subfield>), Failure> {
    if options.family == Family::ReedSolomon {
        let twist = options.twist.filter(|twist| twist % spec.degree() as i64 != 0);
        let flag = twist.map(|twist| format!("--twist {twist}"));
        let flag = flag.or(options.subfield.as_ref().map(|_| "--subfield".to_owned()));
        let rule = "a reed-solomon code has no twist; with one it is skew-reed-solomon";
        return flag.map_or(Ok((0, None)), |flag| Err(Failure::Message(format!("{flag}: {rule}"))));
    }
    let fault = |rule| Failure::Message(format!("--subfield: {rule}"));
    let subfield = match &options.subfield {
        Some(name) => Some(Subfield::parse(spec, name).map_err(fault)?),
        // A twist that is given counts for more than the way the field is written.
        None => Subfield::implied_by(spec, &options.field)
            .filter(|subfield| subfield.twist(options.twist).is_ok()),
    };
    let twist = subfield.map_or(Ok(options.twist.unwrap_or(1)), |field| field.twist(options.twist));
    Ok((twist.map_err(fault)?, subfield))
}
