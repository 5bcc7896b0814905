//! Bad input. A word that cannot be decoded is an outcome, and is not here.

/// An argument that breaks a rule. An `index` counts from 0, and messages count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An entry of a definition, a word or a pattern of erasures is not allowed.
    #[error("{list} {} ({value}) {rule}", index + 1)]
    #[non_exhaustive]
    Entry {
        /// The kind of entry: `"modulus"`, `"point"`, `"class"`, `"multiplier"`, `"symbol"`, ….
        list: &'static str,
        /// Its place. The points of several classes are counted through.
        index: usize,
        /// The entry, as text.
        value: String,
        /// The rule that it breaks.
        rule: String,
    },
    /// A shard does not have the size that the others imply.
    #[error("the shard at index {index} must have {expected} bytes, even if lost, but has {found}")]
    #[non_exhaustive]
    ShardSize {
        /// Its place.
        index: usize,
        /// The size that it must have.
        expected: usize,
        /// The size that it has.
        found: usize,
    },
    /// A modulus or a point depends on those before it.
    #[error("{list} {} ({value}) depends on those before it: they must be {rule}", index + 1)]
    #[non_exhaustive]
    Dependent {
        /// `"modulus"` or `"point"`.
        list: &'static str,
        /// Its place. The points of several classes are counted through.
        index: usize,
        /// The entry, as text.
        value: String,
        /// What independence means in the family.
        rule: &'static str,
    },
    /// A list has the wrong length.
    #[error("expected {expected} {what}, but found {found}")]
    #[non_exhaustive]
    Count {
        /// What is counted.
        what: &'static str,
        /// How many there must be.
        expected: usize,
        /// How many there are.
        found: usize,
    },
    /// A number is outside its range, or past a limit.
    #[error("{what} must be from {least} to {most}, but is {value}")]
    #[non_exhaustive]
    Range {
        /// Which number, and which limit.
        what: &'static str,
        /// The least value allowed.
        least: u64,
        /// The greatest value allowed.
        most: u64,
        /// The value given.
        value: u64,
    },
    /// No support of the kind asked for exists.
    #[error("there is no {what} of length {length} in this ring: the largest length is {largest}")]
    #[non_exhaustive]
    TooLong {
        /// The kind of support.
        what: String,
        /// The length asked for.
        length: usize,
        /// The largest length that can be met.
        largest: usize,
    },
    /// No word has this weight.
    #[error(
        "no word has weight {weight}: the nearest that {}",
        above.map_or(format!("occurs is {below}"), |above| format!("occur are {below} and {above}"))
    )]
    #[non_exhaustive]
    Weight {
        /// The weight asked for.
        weight: usize,
        /// The nearest weight below that occurs.
        below: usize,
        /// The nearest weight above that occurs, if there is one.
        above: Option<usize>,
    },
    /// The operation needs a completely reducible support.
    #[error("{0} needs a completely reducible support, and this one is not")]
    NotCompletelyReducible(&'static str),
    /// A list would take more steps than its budget.
    #[error("the list at radius {radius} takes {estimate}, which is past the budget of {budget}")]
    #[non_exhaustive]
    Budget {
        /// The radius asked for.
        radius: usize,
        /// The plan, as text.
        estimate: String,
        /// The most steps allowed.
        budget: u64,
    },
    /// A list has more than so many messages, which fill about a gigabyte.
    #[error("the list is past the limit of {0} messages of this code: take a smaller radius")]
    LongList(usize),
    /// The caller stopped a search.
    #[error("the search was stopped")]
    Stopped,
    /// The operation does not apply to the family, the ring or the support.
    #[error("{0}")]
    Mismatch(String),
    /// An operation on polynomials failed.
    #[error(transparent)]
    Polynomial(#[from] orepoly::Error),
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] gf::ParseError),
}

pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Count { what, expected, found }) }
}

pub(crate) fn check_range(
    what: &'static str,
    least: usize,
    most: usize,
    value: usize,
) -> Result<(), Error> {
    match (least..=most).contains(&value) {
        true => Ok(()),
        false => {
            Err(Error::Range { what, least: least as u64, most: most as u64, value: value as u64 })
        }
    }
}

/// Checks that every element is in range for the field.
pub(crate) fn check_elements<F: gf::Field>(
    field: &F,
    list: &'static str,
    elements: &[F::Element],
) -> Result<(), Error> {
    // Without an early exit, the usual case is vectorised.
    if elements.iter().fold(true, |all, &x| all & field.contains(x)) {
        return Ok(());
    }
    let index = elements.iter().take_while(|&&x| field.contains(x)).count();
    let (value, rule) =
        (format!("{:?}", elements[index]), format!("is no element of {}", field.spec()));
    Err(Error::Entry { list, index, value, rule })
}
