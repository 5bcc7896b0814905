//! Cantor's basis of GF(2^64), and the basis of polynomials that goes with it.
//!
//! β_0 = 1 and β_j² + β_j = β_(j−1). The polynomial s_k that vanishes on the span of the first k is
//! x² + x composed k times with itself. Lin, Chung and Han's basis is the products of distinct s_k,
//! and the change to it takes only sums.
#![allow(clippy::needless_range_loop)]

use crate::kernels::{Kernels, Limbs};

/// An element of GF(2^64), on x^64 + x^4 + x^3 + x + 1.
pub(super) type Word = Limbs<1>;

const fn square(x: u64) -> u64 {
    let (mut square, mut bit) = (0u64, 64);
    while bit > 0 {
        bit -= 1;
        square = (square << 1) ^ ((square >> 63) * 0x1b) ^ ((x >> bit & 1) * x);
    }
    square
}

/// For each byte of a node's index, its share of the node's root.
static SHARES: [[u64; 256]; 3] = {
    // Any element of trace 1 serves as the last β.
    let (mut basis, mut j) = ([1 << 61; 64], 63);
    while j > 0 {
        basis[j - 1] = square(basis[j]) ^ basis[j];
        j -= 1;
    }
    assert!(basis[0] == 1);
    let (mut shares, mut index) = ([[0; 256]; 3], 0usize);
    while index < 3 * 256 {
        let (place, byte) = (index / 256, index % 256);
        if byte > 0 {
            let lowest = basis[1 + 8 * place + byte.trailing_zeros() as usize];
            shares[place][byte] = shares[place][byte & (byte - 1)] ^ lowest;
        }
        index += 1;
    }
    shares
};

/// The w for which a node's children are s_k − w and s_k − w − 1. It is linear in the node's bits.
#[inline(always)]
pub(super) const fn root(node: usize) -> u64 {
    SHARES[0][node & 255] ^ SHARES[1][node >> 8 & 255] ^ SHARES[2][node >> 16 & 255]
}

/// The words that stay in the first-level cache.
const CACHED: usize = 2048;

#[inline(always)]
fn add_down(words: &mut [Word], from: std::ops::Range<usize>, to: usize) {
    if from.start < from.end {
        let (low, high) = words.split_at_mut(from.start);
        for (sum, &x) in low[to..].iter_mut().zip(&high[..from.len()]) {
            *sum = sum.xor(x);
        }
    }
}

/// Replaces each 2·`half` words by their remainder and quotient by x^half + x^low, or undoes that.
#[inline(always)]
pub(super) fn divide<const UNDO: bool>(words: &mut [Word], half: usize, low: usize) {
    for words in words.chunks_mut(2 * half) {
        let (length, middle) = (words.len(), 2 * half - low);
        if !UNDO {
            add_down(words, middle..length, half);
        }
        add_down(words, half..length.min(middle), low);
        if UNDO {
            add_down(words, middle..length, half);
        }
    }
}

/// Changes the basis of 16 coefficients, each `stride` words, or undoes that.
#[inline(always)]
pub(super) fn change_sixteen<const UNDO: bool>(words: &mut [Word], stride: usize) {
    if !UNDO {
        divide::<UNDO>(words, 8 * stride, 2 * stride);
        divide::<UNDO>(words, 4 * stride, stride);
    }
    divide::<UNDO>(words, 2 * stride, stride);
    divide::<UNDO>(words, 8 * stride, 4 * stride);
    if UNDO {
        divide::<UNDO>(words, 4 * stride, stride);
        divide::<UNDO>(words, 8 * stride, 2 * stride);
    }
}

/// Changes the basis of each 2^`levels` coefficients of `stride` words, or undoes that. It leaves
/// the change within each 16 words to the leaves of the transform, with which it commutes.
///
/// If t is a power of two, s_t is x^(2^t) + x. So expand in powers of s_t, and go on with the
/// digits of that expansion and with the expansion itself. That takes O(n log n log log n) sums.
pub(super) fn change_basis<const UNDO: bool>(
    kernels: Kernels,
    words: &mut [Word],
    levels: u32,
    stride: usize,
) {
    if levels <= 1 || words.len() <= stride || stride << levels <= 16 {
        return;
    }
    let piece = CACHED.max(stride << levels);
    if words.len() > piece {
        return words
            .chunks_mut(piece)
            .for_each(|x| change_basis::<UNDO>(kernels, x, levels, stride));
    }
    let t = 1 << (levels - 1).ilog2();
    let expand = |words: &mut [Word]| {
        kernels.vectorize(
            #[inline(always)]
            || {
                for step in 0..levels - t {
                    let level = if UNDO { t + step } else { levels - 1 - step };
                    divide::<UNDO>(words, stride << level, stride << (level - t));
                }
            },
        );
    };
    if !UNDO {
        expand(words);
    }
    change_basis::<UNDO>(kernels, words, t, stride);
    change_basis::<UNDO>(kernels, words, levels - t, stride << t);
    if UNDO {
        expand(words);
    }
}
