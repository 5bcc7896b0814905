//! Text that is read one way, where its author may have meant another.

/// A reading that may not be what the author of a text meant. Readers collect these, and give
/// each once.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// `α` was read as `a`, which is not primitive.
    #[error(
        "`α` is read as a, the root of the modulus, which is not primitive here. In galois α is a \
         primitive element: paste its arrays whole, as `GF([…], order=…)`, or as integers"
    )]
    ImprimitiveAlpha,
    /// A name such as `z2` was read as SageMath's, in a field where GAP also prints it.
    #[error(
        "a name such as `z2` is read as SageMath's generator of the subfield of degree 2, but GAP \
         shows z^2 so. If this is GAP's output, write it with `Print`"
    )]
    SubfieldGenerator,
    /// A field was written as an extension of a field that is not prime, without a twist.
    #[error(
        "the field is written as an extension of {subfield}, but θ has the default twist, 1, and \
         fixes only the prime field: add `subfield = \"{subfield}\"`, or `twist = 1` to keep this"
    )]
    #[non_exhaustive]
    Tower {
        /// The base of the extension, as text.
        subfield: String,
    },
}
