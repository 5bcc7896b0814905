//! From a field known at run time to the type of its back end.

use crate::{
    Binary8, Binary64, Binary128, Binary192, Binary256, Field, FieldSpec, Kernels, Large8, Medium4,
    Medium48, Packed64, Packed192, Prime, Tabled,
};

/// A computation that works over any field. See [`FieldSpec::visit`].
pub trait FieldVisitor {
    /// The result of the computation.
    type Output;

    /// Runs the computation.
    fn visit<F: Field>(self, field: F) -> Self::Output;
}

impl FieldSpec {
    /// Builds this field on its fastest back end, and hands it to the visitor.
    ///
    /// ```
    /// use gf::{Field, FieldSpec, FieldVisitor};
    ///
    /// struct InverseOfGenerator;
    ///
    /// impl FieldVisitor for InverseOfGenerator {
    ///     type Output = Option<String>;
    ///
    ///     fn visit<F: Field>(self, field: F) -> Option<String> {
    ///         Some(field.format(field.inv(field.generator())?))
    ///     }
    /// }
    ///
    /// let spec: FieldSpec = "GF(2^127)".parse()?;
    /// assert_eq!(spec.visit(InverseOfGenerator).unwrap(), "a^126 + 1");
    /// # Ok::<(), gf::Error>(())
    /// ```
    pub fn visit<V: FieldVisitor>(&self, visitor: V) -> V::Output {
        self.visit_with_kernels(Kernels::detect(), visitor)
    }

    /// [`FieldSpec::visit`] on the given kernels.
    pub fn visit_with_kernels<V: FieldVisitor>(&self, kernels: Kernels, visitor: V) -> V::Output {
        macro_rules! first_of {
            ($($backend:ty),*) => {$(
                if let Ok(field) = <$backend>::with_kernels(self, kernels) {
                    return visitor.visit(field);
                }
            )*};
        }
        first_of!(Binary8, Binary64, Binary128, Binary192, Binary256);
        first_of!(Prime, Tabled, Medium4, Packed64, Packed192, Medium48, Large8);
        unreachable!("the back ends cover every field within the limits")
    }
}
