//! What an instruction set is declared with. The macros expand in the modules that allow `unsafe`.

/// Defines a token, which only a successful detection of all its features makes.
macro_rules! token {
    ($name:ident if $is_detected:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $name(());

        impl $name {
            pub(crate) fn detect() -> Option<Self> {
                ($($is_detected!($feature))&&*).then_some(Self(()))
            }

            /// Runs an `#[inline(always)]` closure with these instructions enabled.
            #[inline(always)]
            pub(crate) fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
                $(#[target_feature(enable = $feature)])*
                fn enabled<R>(kernel: impl FnOnce() -> R) -> R {
                    kernel()
                }
                // SAFETY: the token exists only if the CPU has every one of these features.
                unsafe { enabled(kernel) }
            }
        }
    };
}

/// Defines methods of a token whose bodies are intrinsics that touch no memory.
macro_rules! register_methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the CPU has the instructions, and they read no memory.
            unsafe { $body }
        }
    )*};
}

pub(super) use {register_methods, token};
