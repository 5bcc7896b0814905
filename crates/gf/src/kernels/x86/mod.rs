//! The x86-64 instruction sets. Each has a token, which only a successful detection makes.

mod avx2;
mod avx512;
mod vectors;
mod vpclmul;

macro_rules! token {
    ($name:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) struct $name(());

        impl $name {
            pub(crate) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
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

token!(Avx2: "avx2", "bmi2", "fma", "pclmulqdq");
token!(Vpclmul: "avx2", "bmi2", "fma", "pclmulqdq", "vpclmulqdq");
token!(Avx512: "avx2", "bmi2", "fma", "pclmulqdq", "vpclmulqdq", "gfni",
    "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2");

impl Vpclmul {
    #[inline(always)]
    pub(crate) fn avx2(self) -> Avx2 {
        Avx2(())
    }
}

impl Avx512 {
    #[inline(always)]
    pub(crate) fn vpclmul(self) -> Vpclmul {
        Vpclmul(())
    }

    #[inline(always)]
    pub(crate) fn avx2(self) -> Avx2 {
        Avx2(())
    }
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
use register_methods;
