//! What the names in a text mean. That depends on the system that printed it.

use super::lexer::Name;
use super::{Warning, gap};
use crate::primitive::{LeastPrimitive, least_primitive};
use crate::{Field, FieldSpec};

/// The system that printed an expression, where it shows and makes a difference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// SageMath's names, and all that do not clash with them.
    #[default]
    Common,
    /// GAP in a large field: `z3` is z^3.
    Gap,
    /// An element of galois: `x` is the generator, `α` is primitive, and an integer is its digits.
    GaloisElement,
    /// A `Poly` of galois: `x` is the variable, but in brackets it is as in an element.
    GaloisPolynomial,
}

impl Dialect {
    pub(super) fn is_galois(self) -> bool {
        matches!(self, Self::GaloisElement | Self::GaloisPolynomial)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variables {
    /// An element: no variable.
    None,
    /// A polynomial in `X` or `x`.
    X,
    /// A modulus: any one name is the variable.
    Any,
}

pub(super) enum Meaning {
    Variable,
    Generator,
    Alpha,
    PowerOfGenerator(usize),
    SubfieldGenerator(usize),
}

/// What a reader knows beyond the expression at hand. The default collects no warnings.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// One more name for the generator.
    pub(super) letter: Option<char>,
    /// The dialect of the next expression.
    pub dialect: Dialect,
    /// The names met so far. Two names for the generator, or for the variable, are likely to mean
    /// two different things, so they are refused.
    generator: Option<Name>,
    variable: Option<Name>,
    /// Whether GAP may have printed the word, though it does not show.
    may_be_gap: bool,
    primitive: Option<(FieldSpec, LeastPrimitive)>,
    /// The warnings so far, if someone listens, and how many of them were taken.
    warnings: Option<Vec<Warning>>,
    taken: usize,
}

impl Context {
    /// A context that collects warnings, and in which `letter` also names the generator.
    pub fn new(letter: Option<char>) -> Self {
        Self { letter, warnings: Some(Vec::new()), ..Self::default() }
    }

    /// The context of an expression that stands alone.
    pub fn of(spec: &FieldSpec, text: &str) -> Self {
        let mut context = Self::default();
        context.begin(spec, &mut [text].into_iter());
        context
    }

    /// The name that the generator has beside its usual ones.
    pub fn letter(&self) -> Option<char> {
        self.letter
    }

    /// Starts on a word with these expressions, which together show its dialect.
    pub fn begin(&mut self, spec: &FieldSpec, expressions: &mut dyn Iterator<Item = &str>) {
        let is_gap = gap::printed(spec, expressions);
        self.dialect = if is_gap == Some(true) { Dialect::Gap } else { Dialect::Common };
        self.may_be_gap = is_gap.is_none();
        self.forget_names();
    }

    /// Lets the next expression choose its names afresh.
    pub fn forget_names(&mut self) {
        (self.generator, self.variable) = (None, None);
    }

    /// The warnings that were not taken before.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let all = self.warnings.as_deref().unwrap_or_default();
        all[std::mem::replace(&mut self.taken, all.len())..].to_vec()
    }

    fn warn(&mut self, warning: Warning) {
        if let Some(warnings) = self.warnings.as_mut().filter(|all| !all.contains(&warning)) {
            warnings.push(warning);
        }
    }

    /// What a name stands for, or the rule that it breaks.
    pub(super) fn meaning(
        &mut self,
        name: Name,
        spec: &FieldSpec,
        variables: Variables,
        in_brackets: bool,
    ) -> Result<Meaning, String> {
        let is_variable = match (name, self.dialect) {
            _ if variables == Variables::Any => true,
            (Name::Letter('x'), Dialect::GaloisElement) => false,
            (Name::Letter('x'), Dialect::GaloisPolynomial) => !in_brackets,
            _ => matches!(name, Name::Letter('x' | 'X')),
        };
        let is_alpha = name == Name::Letter('α');
        let meaning = match name {
            _ if is_variable && variables == Variables::None => {
                return Err(
                    "is the variable, but a field element is expected: its generator is a".into()
                );
            }
            _ if is_variable => Meaning::Variable,
            _ if spec.degree() == 1 && !(is_alpha && self.dialect.is_galois()) => {
                return Err(format!("means nothing in the prime field {spec}"));
            }
            Name::Numbered(power) if self.dialect == Dialect::Gap => {
                return gap::power(spec, power);
            }
            Name::Letter('z') if self.dialect == Dialect::Gap => return gap::power(spec, 1),
            Name::Numbered(degree) if degree != spec.degree() => {
                if self.may_be_gap {
                    self.warn(Warning::SubfieldGenerator);
                }
                return Ok(Meaning::SubfieldGenerator(degree));
            }
            _ if is_alpha => Meaning::Alpha,
            _ => Meaning::Generator,
        };
        let known = if is_variable { &mut self.variable } else { &mut self.generator };
        if *known.get_or_insert(name) != name {
            let role = if is_variable { "the variable" } else { "the field's generator" };
            return Err(format!(
                "is a second name for {role}: write X for the variable, a for the generator"
            ));
        }
        Ok(meaning)
    }

    /// The value of `α`, or the rule that it breaks.
    pub(super) fn alpha<F: Field>(&mut self, field: &F) -> Result<F::Element, String> {
        let (spec, is_galois) = (field.spec(), self.dialect.is_galois());
        if spec.is_conway() || !is_galois && self.warnings.is_none() {
            return Ok(field.generator());
        }
        self.primitive.take_if(|(known, _)| known != spec);
        let (_, least) =
            self.primitive.get_or_insert_with(|| (spec.clone(), least_primitive(field)));
        let primitive = field.element(least.integer).map_err(|error| error.to_string())?;
        if primitive == field.generator() || is_galois && least.certain {
            return Ok(primitive);
        }
        if is_galois {
            return Err(format!(
                "is galois's primitive element, which is not a, and is too hard to find in \
                 {spec}: print the elements as integers"
            ));
        }
        self.warn(Warning::ImprimitiveAlpha);
        Ok(field.generator())
    }
}
