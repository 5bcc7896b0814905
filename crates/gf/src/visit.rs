//! From a field known at run time to the type of its back end.

use crate::{Field, FieldSpec, Kernels};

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
            ($($backend:ident)*) => {$(
                if let Ok(field) = crate::$backend::with_kernels(self, kernels) {
                    return visitor.visit(field);
                }
            )*};
        }
        crate::with_backends!(first_of! {});
        unreachable!("the back ends cover every field within the limits")
    }
}
