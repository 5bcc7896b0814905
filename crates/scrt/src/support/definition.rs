//! The five families, each in its own terms, and the moduli and scales that they come to.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use gf::Field;
use gf::internal::quote;
use orepoly::{OrePoly, OreRing};

use crate::error::{check_count, check_elements, check_range};
use crate::{Error, MAX_LENGTH};

/// A family of codes. Polynomial CRT codes are [`Family::SkewCrt`] with twist 0.
///
/// It prints as in code files, and parses in any letter case, with any separators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Any moduli, in the poly-skew metric.
    #[default]
    SkewCrt,
    /// Remainder evaluation, in the skew metric.
    SkewReedSolomon,
    /// Operator evaluation, in the rank metric.
    Gabidulin,
    /// Operator evaluation in several classes, in the sum-rank metric.
    LinearizedReedSolomon,
    /// Evaluation of ordinary polynomials, in the Hamming metric.
    ReedSolomon,
    /// Operator evaluation at dependent points: a [`RankCode`](crate::RankCode).
    ExtendedGabidulin,
    /// The residues of the multiples of one polynomial: a [`RankCode`](crate::RankCode).
    QCrt,
    /// Reed–Solomon codes by their roots: see
    /// [`Code::cyclic_reed_solomon`](crate::Code::cyclic_reed_solomon).
    CyclicReedSolomon,
}

impl Family {
    /// Every family that has a [`Definition`] of its own, and so a [`Support`](crate::Support).
    pub const ALL: &[Self] = &[
        Self::SkewCrt,
        Self::SkewReedSolomon,
        Self::Gabidulin,
        Self::LinearizedReedSolomon,
        Self::ReedSolomon,
    ];

    /// Every family that a code file may name.
    pub const NAMED: &[Self] = &[
        Self::SkewCrt,
        Self::SkewReedSolomon,
        Self::Gabidulin,
        Self::LinearizedReedSolomon,
        Self::ReedSolomon,
        Self::ExtendedGabidulin,
        Self::QCrt,
        Self::CyclicReedSolomon,
    ];

    /// The name in code files.
    pub fn name(self) -> &'static str {
        match self {
            Self::SkewCrt => "skew-crt",
            Self::SkewReedSolomon => "skew-reed-solomon",
            Self::Gabidulin => "gabidulin",
            Self::LinearizedReedSolomon => "linearized-reed-solomon",
            Self::ReedSolomon => "reed-solomon",
            Self::ExtendedGabidulin => "extended-gabidulin",
            Self::QCrt => "q-crt",
            Self::CyclicReedSolomon => "cyclic-reed-solomon",
        }
    }

    /// Whether θ may be other than the identity.
    pub fn has_twist(self) -> bool {
        !matches!(self, Self::ReedSolomon | Self::CyclicReedSolomon)
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let wanted =
            letters(text).replace("linearised", "linearized").replace("augmented", "extended");
        Self::NAMED.iter().copied().find(|family| letters(family.name()) == wanted).ok_or_else(
            || {
                let names: Vec<_> = Self::NAMED.iter().map(|family| family.name()).collect();
                Error::Mismatch(format!(
                    "unknown family {}: it is one of {}",
                    quote(text),
                    names.join(", ")
                ))
            },
        )
    }
}

/// A support in its family's own terms, not yet checked. [`Support`](crate::Support) checks it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Definition<F: Field> {
    /// The moduli P_i. Block i of a codeword is f mod P_i.
    SkewCrt(Vec<OrePoly<F>>),
    /// The points b. A symbol is f mod (X − b).
    SkewReedSolomon(Vec<F::Element>),
    /// The points b. A symbol is Σ f_i·θ^i(b).
    Gabidulin(Vec<F::Element>),
    /// Each class c with its points b. A symbol is Σ f_i·θ^i(b)·θ^(i−1)(c)⋯θ(c)·c.
    LinearizedReedSolomon(Vec<(F::Element, Vec<F::Element>)>),
    /// The points b, and the multipliers v of a generalized code. A symbol is v·f(b).
    ReedSolomon(Vec<F::Element>, Option<Vec<F::Element>>),
}

/// Monic moduli, and what each residue is multiplied by to give the family's symbol.
type Blocks<F> = (Vec<OrePoly<F>>, Option<Vec<<F as Field>::Element>>);

impl<F: Field> Definition<F> {
    /// The family.
    pub fn family(&self) -> Family {
        match self {
            Self::SkewCrt(_) => Family::SkewCrt,
            Self::SkewReedSolomon(_) => Family::SkewReedSolomon,
            Self::Gabidulin(_) => Family::Gabidulin,
            Self::LinearizedReedSolomon(_) => Family::LinearizedReedSolomon,
            Self::ReedSolomon(..) => Family::ReedSolomon,
        }
    }

    /// The length N.
    pub fn length(&self) -> usize {
        match self {
            Self::SkewCrt(moduli) => moduli.iter().filter_map(OrePoly::degree).sum(),
            _ => self.points().len(),
        }
    }

    fn points(&self) -> Vec<F::Element> {
        match self {
            Self::SkewCrt(_) => Vec::new(),
            Self::SkewReedSolomon(points)
            | Self::Gabidulin(points)
            | Self::ReedSolomon(points, _) => points.clone(),
            Self::LinearizedReedSolomon(classes) => {
                classes.iter().flat_map(|(_, points)| points).copied().collect()
            }
        }
    }

    /// Each class with its number of points, in the two families of rank metrics.
    pub(crate) fn classes(&self, field: &F) -> Option<Vec<(F::Element, usize)>> {
        match self {
            Self::Gabidulin(points) => Some(vec![(field.one(), points.len())]),
            Self::LinearizedReedSolomon(classes) => {
                Some(classes.iter().map(|(c, points)| (*c, points.len())).collect())
            }
            _ => None,
        }
    }

    /// Checks all but independence.
    pub(super) fn blocks(&self, ring: &OreRing<F>) -> Result<Blocks<F>, Error> {
        let (field, points) = (ring.field(), self.points());
        check_elements(field, "point", &points)?;
        let linear = || points.iter().map(|&point| ring.linear(point)).collect();
        let blocks = match self {
            Self::SkewCrt(moduli) => (monic_moduli(ring, moduli)?, None),
            Self::SkewReedSolomon(_) => (linear(), None),
            Self::ReedSolomon(..) if ring.twist() != 0 => {
                let twist = ring.twist();
                return Err(Error::Mismatch(format!(
                    "a Reed–Solomon code needs twist 0, not {twist}"
                )));
            }
            Self::ReedSolomon(_, multipliers) => {
                if let Some(multipliers) = multipliers {
                    check_count(
                        "multipliers, one for each point",
                        points.len(),
                        multipliers.len(),
                    )?;
                    check_elements(field, "multiplier", multipliers)?;
                    inverses(field, "multiplier", multipliers, "must not be zero")?;
                }
                (linear(), multipliers.clone())
            }
            Self::Gabidulin(_) | Self::LinearizedReedSolomon(_) => {
                let classes = self.classes(field).unwrap_or_default();
                check_classes(ring, &classes)?;
                let rule = match self {
                    Self::Gabidulin(_) => {
                        "must not be zero: the points are linearly independent, unless the family \
                         is extended-gabidulin"
                    }
                    _ => "must not be zero: the points are linearly independent",
                };
                let inverses = inverses(field, "point", &points, rule)?;
                let each =
                    classes.iter().flat_map(|&(class, count)| std::iter::repeat_n(class, count));
                let root =
                    |((class, &b), inverse)| field.mul(field.mul(class, ring.theta(b, 1)), inverse);
                let roots = each.zip(&points).zip(inverses).map(root);
                (roots.map(|root| ring.linear(root)).collect(), Some(points))
            }
        };
        check_length(self.length())?;
        Ok(blocks)
    }

    /// The error for a block that depends on those before it.
    pub(super) fn dependent(&self, ring: &OreRing<F>, index: usize) -> Error {
        let (list, value) = match self {
            Self::SkewCrt(moduli) => ("modulus", ring.format(&moduli[index])),
            _ => ("point", ring.field().format(self.points()[index])),
        };
        let rule = match self {
            Self::Gabidulin(_) => {
                "linearly independent over the fixed field, unless the family is extended-gabidulin"
            }
            Self::LinearizedReedSolomon(_) => {
                "linearly independent over the fixed field within a class"
            }
            Self::ReedSolomon(..) => "distinct, so that their moduli are independent",
            _ => "P-independent, so that the degree of their lclm is the sum of their degrees",
        };
        Error::Dependent { list, index, value: quote(&value), rule }
    }
}

/// Checks a length against its limit.
///
/// # Errors
/// If it is 0 or past [`MAX_LENGTH`].
pub fn check_length(length: usize) -> Result<(), Error> {
    check_range("the length N, within its limit,", 1, MAX_LENGTH, length)
}

fn monic_moduli<F: Field>(
    ring: &OreRing<F>,
    moduli: &[OrePoly<F>],
) -> Result<Vec<OrePoly<F>>, Error> {
    let monic = |(index, modulus): (usize, &OrePoly<F>)| {
        ring.check(modulus)?;
        if modulus.degree() < Some(1) {
            let (value, rule) =
                (quote(&ring.format(modulus)), "must have degree 1 or more".to_owned());
            return Err(Error::Entry { list: "modulus", index, value, rule });
        }
        Ok(ring.monic(modulus))
    };
    moduli.iter().enumerate().map(monic).collect()
}

pub(super) fn inverses<F: Field>(
    field: &F,
    list: &'static str,
    elements: &[F::Element],
    rule: &str,
) -> Result<Vec<F::Element>, Error> {
    let mut inverses = elements.to_vec();
    match field.inv_slice(&mut inverses) {
        Err(gf::Error::ZeroInverse(index)) => {
            Err(Error::Entry { list, index, value: quote("0"), rule: rule.to_owned() })
        }
        _ => Ok(inverses),
    }
}

/// Two classes of one norm would be one block of the sum-rank metric.
fn check_classes<F: Field>(
    ring: &OreRing<F>,
    classes: &[(F::Element, usize)],
) -> Result<(), Error> {
    let (field, mut norms) = (ring.field(), HashMap::new());
    check_elements(field, "class", &classes.iter().map(|&(class, _)| class).collect::<Vec<_>>())?;
    for (index, &(class, _)) in classes.iter().enumerate() {
        if let Some(earlier) = norms.insert(field.norm(class, ring.fixed_degree()).ok(), index) {
            let rule = format!(
                "is conjugate to class {}: independent classes have distinct norms",
                earlier + 1
            );
            return Err(Error::Entry {
                list: "class",
                index,
                value: quote(&field.format(class)),
                rule,
            });
        }
    }
    Ok(())
}
