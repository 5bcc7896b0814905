//! The x86-64 instruction sets. Each has a token, which only a successful detection makes.

mod avx2;
mod avx512;
mod vectors;
mod vpclmul;

use super::tokens::token;

token!(Avx2 if is_x86_feature_detected: "avx2", "bmi2", "fma", "pclmulqdq");
token!(Vpclmul if is_x86_feature_detected: "avx2", "bmi2", "fma", "pclmulqdq", "vpclmulqdq");
token!(Avx512 if is_x86_feature_detected: "avx2", "bmi2", "fma", "pclmulqdq", "vpclmulqdq",
    "gfni", "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2");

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
