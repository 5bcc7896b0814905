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
    check_flags(options)?;
    let ring = PolynomialRing::new(&Field::from_spec(&spec), twist);
    let mut code = CodeSpec::new(&ring, definition(options, &ring)?, options.dimension)?;
    if options.systematic {
        code = code.with_systematic(true)?;
    }
    // In these families, only the set-up finds out whether the sizes fit.
    if matches!(family, Family::ExtendedGabidulin | Family::QCrt | Family::CyclicReedSolomon) {
        code.build()?;
    }
    Ok(code.to_toml_naming(subfield))
}

/// Refuses the flags of other families.
fn check_flags(options: &New) -> Result<(), Failure> {
    let family = options.family;
    let has_moduli = matches!(family, Family::SkewCrt | Family::QCrt);
    let message = if !has_moduli && options.degrees.iter().any(|&degree| degree != 1) {
        format!("--degrees: the moduli of a {family} code have degree 1, so give --length")
    } else if options.rank.is_some() && family != Family::ExtendedGabidulin {
        format!("--rank is for the family extended-gabidulin, not {family}")
    } else if options.auxiliary_degree.is_some() && family != Family::QCrt {
        format!("--auxiliary-degree is for the family q-crt, not {family}")
    } else if (options.first_root.is_some() || options.root.is_some())
        && family != Family::CyclicReedSolomon
    {
        format!("--first-root and --root are for the family cyclic-reed-solomon, not {family}")
    } else {
        return Ok(());
    };
    Err(Failure::Message(message))
}

fn definition(options: &New, ring: &PolynomialRing) -> scrt_runtime::Result<Definition> {
    let (rng, given) = (&mut keyed_rng(&[options.seed.value()]), &options.degrees);
    let length = options.length.unwrap_or(given.iter().copied().fold(0, usize::saturating_add));
    match (options.family, options.rank) {
        (Family::SkewCrt, _) if options.length.is_none() => Definition::random(ring, given, rng),
        (Family::QCrt, _) => {
            let (lowest, best) = Definition::q_crt_degrees(ring, length, options.dimension)?;
            let degrees = if given.is_empty() { &lowest } else { given };
            Definition::random_q_crt(ring, degrees, options.auxiliary_degree.unwrap_or(best), rng)
        }
        (Family::CyclicReedSolomon, _) => {
            let (field, first_root) = (ring.field(), options.first_root.unwrap_or(1));
            // An integer means what an unquoted one does in a code file.
            let element =
                |text: &str| text.parse().map_or_else(|_| field.parse(text), |n| field.element(n));
            let root = options.root.as_deref().map(element).transpose()?;
            let root = root.unwrap_or_else(|| Definition::default_root(&field));
            Ok(Definition::CyclicReedSolomon { length, first_root, root })
        }
        (_, Some(rank)) => Definition::random_extended_gabidulin(ring, length, rank, rng),
        (family, None) => Definition::random_of_family(ring, family, length, rng),
    }
}

fn twist_and_subfield(options: &New, spec: &FieldSpec) -> Result<(i64, Option<Subfield>), Failure> {
    if !options.family.has_twist() {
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
