//! How a generic value loses its type parameter, and gets it back for one operation.
//!
//! Each public type wraps an [`Erased`], which has a variant for each back end of `gf`. An
//! operation is one function: [`dispatch!`] opens `self`, `on` opens the other arguments and checks
//! their field, and `of` wraps the result.

use std::any::Any;
use std::fmt::Debug;

/// A generic type, with its field left open.
pub(crate) trait Shape {
    type Over<F: gf::Field>: Debug + Send + Sync + 'static;
}

/// Declares a [`Shape`].
macro_rules! shape {
    ($name:ident<$field:ident> = $generic:ty) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $name;

        impl $crate::erased::Shape for $name {
            type Over<$field: gf::Field> = $generic;
        }
    };
}

/// A field's type, which knows its variant of [`Erased`].
pub(crate) trait Backend: gf::Field {
    fn erase<S: Shape>(value: S::Over<Self>) -> Erased<S>;

    fn open<S: Shape>(erased: &Erased<S>) -> Option<&S::Over<Self>>;
}

macro_rules! declare {
    ($($backend:ident)*) => {
        /// A value over any one back end.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Erased<S: Shape> {
            $($backend(S::Over<gf::$backend>),)*
        }

        $(impl Backend for gf::$backend {
            #[inline]
            fn erase<S: Shape>(value: S::Over<Self>) -> Erased<S> {
                Erased::$backend(value)
            }

            #[inline]
            fn open<S: Shape>(erased: &Erased<S>) -> Option<&S::Over<Self>> {
                if let Erased::$backend(value) = erased { Some(value) } else { None }
            }
        })*

        impl<S: Shape> Erased<S> {
            /// [`Backend::erase`], for a caller that knows only that it has a field.
            pub(crate) fn from_any(value: &dyn Any) -> Option<Self> where $(S::Over<gf::$backend>: Clone),* {
                None$(.or_else(|| value.downcast_ref().cloned().map(Self::$backend)))*
            }
        }
    };
}

gf::with_backends!(declare! {});

/// Evaluates `|typed| body` on what an [`Erased`] holds. The body is compiled for each back end, so
/// it should be little more than a call of the generic code.
macro_rules! dispatch {
    ($erased:expr, |$typed:pat_param| $body:expr) => {
        gf::with_backends!(crate::erased::arms! { $erased, $typed, $body, })
    };
}

macro_rules! arms {
    ($erased:expr, $typed:pat, $body:expr, $($backend:ident)*) => {
        match $erased {
            $(crate::erased::Erased::$backend($typed) => $body,)*
        }
    };
}

pub(crate) use {arms, dispatch, shape};
