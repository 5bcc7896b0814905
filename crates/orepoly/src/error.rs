//! Arguments that an operation cannot take.

/// An operation that is not defined on its arguments.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor or the modulus is zero.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// Zero has no factors, bound or divisors to draw.
    #[error("the polynomial must not be zero")]
    ZeroPolynomial,
    /// A code has no symbols.
    #[error("the length of a code must be at least 1, not 0")]
    ZeroLength,
    /// The generator of a cyclic code does not divide X^n − c. Both are given as text.
    #[error("the generator must be a right divisor of {1}, and {0} is not")]
    NotDivisor(String, String),
    /// The coefficient of this degree is out of the field's range.
    #[error("the coefficient of X^{0} belongs to another field")]
    ForeignCoefficient(usize),
    /// The point at this index depends on those before it.
    #[error("the points must be P-independent, but point {0} (from 0) depends on those before it")]
    DependentPoint(usize),
    /// This degree is zero, or past [`MAX_FACTOR_DEGREE`](crate::MAX_FACTOR_DEGREE).
    #[error("factoring takes a degree from 1 to the limit, {max}, not {0}", max = crate::MAX_FACTOR_DEGREE)]
    FactorDegree(usize),
    /// The polynomial, given as text, names no class.
    #[error("a class is a monic irreducible polynomial over the fixed field, and {0} is not")]
    NotAClass(String),
    /// The list of classes is no rearrangement of those of the polynomial.
    #[error("the order must list each class of the polynomial as often as it occurs")]
    WrongClasses,
    /// No right divisor has this degree.
    #[error("no right divisor has degree {0}: no set of irreducible factors adds up to it")]
    NoDivisor(usize),
    /// The operation is for ordinary polynomials.
    #[error("{what} needs a ring of twist 0, not {twist}")]
    #[non_exhaustive]
    Twisted {
        /// The operation.
        what: &'static str,
        /// The twist of the ring.
        twist: usize,
    },
    /// Zero is no unit.
    #[error("zero has no multiplicative order, and is the base of no logarithm")]
    ZeroElement,
    /// The order of an element depends on a composite factor of q − 1 that could not be split.
    #[error("the order is out of reach: in {field}, q − 1 has an unfactored part of {bits} bits")]
    #[non_exhaustive]
    Unfactored {
        /// The field, as text.
        field: String,
        /// The size of that factor.
        bits: u64,
    },
    /// This prime, in the order of the base of a logarithm, is past
    /// [`MAX_LOGARITHM_PRIME`](crate::element::MAX_LOGARITHM_PRIME).
    #[error(
        "the logarithm is out of reach: the order of the base has the prime factor {0}, and the \
         limit is 2^{bits}",
        bits = crate::element::MAX_LOGARITHM_PRIME.ilog2()
    )]
    LogarithmPrime(gf::BigUint),
    /// A row of a matrix has the wrong number of entries.
    #[error("row {row} (from 0) has {found} entries, but there are {expected} shifts")]
    #[non_exhaustive]
    RowLength {
        /// The row's place.
        row: usize,
        /// The number of shifts.
        expected: usize,
        /// The number of entries.
        found: usize,
    },
    /// The field has no subfield of the degree asked for.
    #[error(transparent)]
    Field(gf::Error),
    /// The first field, given as text, is no subfield of the second.
    #[error("{0} is no subfield of {1}: it needs that characteristic, and a dividing degree")]
    NotSubfield(String, String),
    /// The elements are no basis of a field over its subfield.
    #[error("a basis is {degree} independent elements, but these are {length} of rank {rank}")]
    #[non_exhaustive]
    NotBasis {
        /// The degree of the extension.
        degree: usize,
        /// The number of elements.
        length: usize,
        /// Their rank over the subfield.
        rank: usize,
    },
    /// Digits name no element, for the reason given.
    #[error("{0}")]
    Digits(String),
    /// Two subspaces belong to these different extensions, given as text.
    #[error("the subspaces must lie in one extension, but lie in {0} and in {1}")]
    Extensions(String, String),
    /// The operators of the ring are not linear maps of the extension. Both are given as text.
    #[error("the operators of {0} are not linear maps of {1}: θ must fix the subfield")]
    NotLinear(String, String),
    /// No subspace or vector has that rank.
    #[error("the rank can be at most {bound}, {most}, but is {rank}")]
    #[non_exhaustive]
    Rank {
        /// The rank asked for.
        rank: usize,
        /// The largest that there is.
        most: usize,
        /// What sets that bound.
        bound: &'static str,
    },
    /// Text could not be read.
    #[error(transparent)]
    Parse(#[from] gf::ParseError),
}
