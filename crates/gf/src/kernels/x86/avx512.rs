//! AVX-512 with VPCLMULQDQ and GFNI: eight words or 64 bytes at a time, with masked ends.
#![allow(clippy::needless_range_loop)]

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::Range;

use super::Avx512;
use super::avx2::OneWord;
use crate::kernels::Term;
use crate::kernels::lanes::{Lanes, Limbs};
use crate::kernels::reduction::splat;
use crate::kernels::tokens::register_methods;
use crate::kernels::{Byte, ByteMap};

/// Entry i lists the places of byte i of each of eight words.
const GATHERS: [u64; 8] = {
    let (mut gathers, mut i) = ([0x3830_2820_1810_0800; 8], 0);
    while i < 8 {
        gathers[i] += i as u64 * (u64::MAX / 255);
        i += 1;
    }
    gathers
};

/// The lanes of vector `index` that lie within the first `words` words.
#[inline(always)]
fn word_mask(words: usize, index: usize) -> u8 {
    (((1u64 << words) - 1) >> (8 * index)) as u8
}

impl Avx512 {
    register_methods! {
        fn words(words: [u64; 8]) -> __m512i { transmute::<[u64; 8], __m512i>(words) }
        fn bytes(x: [u8; 64]) -> __m512i { transmute::<[u8; 64], __m512i>(x) }
        fn to_bytes(x: __m512i) -> [u8; 64] { transmute::<__m512i, [u8; 64]>(x) }
        fn first_word(x: __m512i) -> u64 { _mm_cvtsi128_si64(_mm512_castsi512_si128(x)) as u64 }
        fn permute_bytes(order: __m512i, x: __m512i) -> __m512i { _mm512_permutexvar_epi8(order, x) }
        fn affine(x: __m512i, blocks: __m512i) -> __m512i {
            _mm512_gf2p8affine_epi64_epi8::<0>(x, blocks)
        }
    }

    /// The words at `places`, counted through the L ≤ 4 vectors. The places are constants.
    #[inline(always)]
    fn select<const L: usize>(self, from: &[__m512i; L], places: [u64; 8]) -> __m512i {
        let order = self.words(places);
        // SAFETY: `self` proves AVX-512, and these instructions read no memory.
        unsafe {
            let first = _mm512_permutex2var_epi64(from[0], order, from[1 % L]);
            let second = _mm512_permutex2var_epi64(from[2 % L], order, from[L - 1]);
            _mm512_mask_blend_epi64(_mm512_test_epi64_mask(order, self.splat(16)), first, second)
        }
    }

    /// Applies a bit matrix to a slice.
    pub(crate) fn apply_blocks<const L: usize>(
        self,
        blocks: &[[[u64; 8]; L]],
        out: &mut [Limbs<L>],
        x: &[Limbs<L>],
    ) {
        self.run(
            #[inline(always)]
            || {
                let (whole, tail) = out.as_chunks_mut::<8>();
                let (x_whole, x_tail) = x.as_chunks::<8>();
                for (out, x) in whole.iter_mut().zip(x_whole) {
                    self.store(out, self.images(blocks, self.load(x)));
                }
                if !tail.is_empty() {
                    self.store(tail, self.images(blocks, self.load(x_tail)));
                }
            },
        );
    }

    /// Applies a bit matrix to one element, which stays in registers.
    pub(crate) fn apply_blocks_once<const L: usize>(
        self,
        blocks: &[[[u64; 8]; L]],
        mut x: Limbs<L>,
    ) -> Limbs<L> {
        self.run(
            #[inline(always)]
            || {
                let images = self.images(blocks, splat(self, &x.0));
                for i in 0..L {
                    x.0[i] = self.first_word(images[i]);
                }
                x
            },
        )
    }

    /// Each input byte of eight elements is copied to all eight lanes, and lane i multiplies it by
    /// the block that leads to output byte i.
    #[inline(always)]
    fn images<const L: usize>(
        self,
        blocks: &[[[u64; 8]; L]],
        planes: [__m512i; L],
    ) -> [__m512i; L] {
        let mut images = [self.splat(0); L];
        for limb in 0..L {
            for (blocks, gather) in blocks[8 * limb..].iter().zip(GATHERS) {
                let bytes = self.permute_bytes(self.splat(gather), planes[limb]);
                for i in 0..L {
                    images[i] = self.xor(images[i], self.affine(bytes, self.words(blocks[i])));
                }
            }
        }
        for i in 0..L {
            images[i] = self.permute_bytes(self.words(GATHERS), images[i]);
        }
        images
    }

    /// The bytes of a row in one step of [`Self::mul_rows`].
    pub(crate) const STEP: usize = 4 * 64;

    /// rows\[i\] = Σ maps\[j\]\[i\](sources\[j\]) on a piece whose end is at least a step.
    pub(crate) fn mul_rows<const ROWS: usize>(
        self,
        rows: &mut [&mut [u8]],
        maps: &[[ByteMap; ROWS]],
        sources: &[&[u8]],
        piece: Range<usize>,
    ) {
        self.run(
            #[inline(always)]
            || {
                for at in piece.clone().step_by(Self::STEP) {
                    // The last step goes back over bytes that are done.
                    let (at, mut sums) =
                        (at.min(piece.end - Self::STEP), [[self.splat(0); 4]; ROWS]);
                    for (source, maps) in sources.iter().zip(maps) {
                        let vectors = source[at..at + Self::STEP].as_chunks().0;
                        for k in 0..4 {
                            let x = self.bytes(vectors[k]);
                            for i in 0..ROWS {
                                let image = self.affine(x, self.splat(maps[i].block));
                                sums[i][k] = self.xor(sums[i][k], image);
                            }
                        }
                    }
                    for i in 0..ROWS {
                        let vectors = rows[i][at..at + Self::STEP].as_chunks_mut().0;
                        for k in 0..4 {
                            vectors[k] = self.to_bytes(sums[i][k]);
                        }
                    }
                }
            },
        );
    }

    /// sum += Σ maps\[index\](row).
    pub(crate) fn add_images(self, maps: &[ByteMap], sum: &mut [Byte], terms: &[Term<'_, Byte>]) {
        self.run(
            #[inline(always)]
            || {
                for (index, block) in sum.chunks_mut(256).enumerate() {
                    match block.len() {
                        256 => self.add_vectors::<4>(maps, &mut block[..256], terms, 256 * index),
                        129.. => self.add_vectors::<4>(maps, block, terms, 256 * index),
                        65.. => self.add_vectors::<2>(maps, block, terms, 256 * index),
                        _ => self.add_vectors::<1>(maps, block, terms, 256 * index),
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn add_vectors<const N: usize>(
        self,
        maps: &[ByteMap],
        block: &mut [Byte],
        terms: &[Term<'_, Byte>],
        at: usize,
    ) {
        let (mut masks, mut sums) = ([0; N], [self.splat(0); N]);
        for i in 0..N {
            masks[i] = ((1u128 << block.len().saturating_sub(64 * i).min(64)) - 1) as u64;
        }
        let load = |from: *const Byte, i: usize| (masks[i], from.wrapping_add(64 * i).cast::<i8>());
        // SAFETY: `self` proves AVX-512. Every pointer is to a slice of the block's length, and
        // the masks keep each access within that length.
        unsafe {
            for (index, row) in terms {
                let map = self.splat(maps[usize::from(index.0)].block);
                let row = row[at..at + block.len()].as_ptr();
                for i in 0..N {
                    let (mask, from) = load(row, i);
                    sums[i] =
                        self.xor(sums[i], self.affine(_mm512_maskz_loadu_epi8(mask, from), map));
                }
            }
            for i in 0..N {
                let (mask, to) = load(block.as_mut_ptr(), i);
                let total = self.xor(sums[i], _mm512_maskz_loadu_epi8(mask, to));
                _mm512_mask_storeu_epi8(to.cast_mut(), mask, total);
            }
        }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;
    const MASKED: bool = true;
    type Words = __m512i;
    type Products = [__m512i; 2];
    type Single = OneWord;

    #[inline(always)]
    fn single(self) -> OneWord {
        self.avx2().single()
    }

    register_methods! {
        fn splat(word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn xor(x: __m512i, y: __m512i) -> __m512i { _mm512_xor_si512(x, y) }
        fn and(x: __m512i, y: __m512i) -> __m512i { _mm512_and_si512(x, y) }
        fn no_products() -> [__m512i; 2] { [_mm512_setzero_si512(); 2] }
        fn fold(x: __m512i) -> u64 {
            let x = _mm256_xor_si256(_mm512_castsi512_si256(x), _mm512_extracti64x4_epi64::<1>(x));
            let x = _mm_xor_si128(_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
            _mm_cvtsi128_si64(_mm_xor_si128(x, _mm_unpackhi_epi64(x, x))) as u64
        }
        fn funnel(low: __m512i, high: __m512i, shift: u64) -> __m512i {
            _mm512_shldv_epi64(high, low, _mm512_set1_epi64(shift as i64))
        }
        fn split(x: [__m512i; 2]) -> (__m512i, __m512i) {
            (_mm512_unpacklo_epi64(x[0], x[1]), _mm512_unpackhi_epi64(x[0], x[1]))
        }
        fn mul_add(sum: [__m512i; 2], x: __m512i, y: __m512i) -> [__m512i; 2] {
            let even = _mm512_xor_si512(sum[0], _mm512_clmulepi64_epi128::<0x00>(x, y));
            [even, _mm512_xor_si512(sum[1], _mm512_clmulepi64_epi128::<0x11>(x, y))]
        }
    }

    #[inline(always)]
    fn load<const L: usize>(self, from: &[Limbs<L>]) -> [__m512i; L] {
        let (words, mut vectors) = (L * from.len().min(8), [self.splat(0); L]);
        for i in 0..L {
            let at = from.as_ptr().cast::<i64>().wrapping_add(8 * i);
            // SAFETY: `self` proves AVX-512, and the mask keeps the read within the slice.
            vectors[i] = unsafe { _mm512_maskz_loadu_epi64(word_mask(words, i), at) };
        }
        let mut planes = vectors;
        if L == 2 {
            (planes[0], planes[L - 1]) = self.split([vectors[0], vectors[L - 1]]);
        } else if L > 2 {
            for i in 0..L {
                planes[i] = self.select(&vectors, std::array::from_fn(|e| (e * L + i) as u64));
            }
        }
        planes
    }

    #[inline(always)]
    fn store<const L: usize>(self, to: &mut [Limbs<L>], planes: [__m512i; L]) {
        let (words, mut vectors) = (L * to.len().min(8), planes);
        if L == 2 {
            (vectors[0], vectors[L - 1]) = self.split([planes[0], planes[L - 1]]);
        } else if L > 2 {
            for i in 0..L {
                let place = |lane: usize| ((8 * i + lane) % L * 8 + (8 * i + lane) / L) as u64;
                vectors[i] = self.select(&planes, std::array::from_fn(place));
            }
        }
        for i in 0..L {
            let at = to.as_mut_ptr().cast::<i64>().wrapping_add(8 * i);
            // SAFETY: `self` proves AVX-512, and the mask keeps the write within the slice.
            unsafe { _mm512_mask_storeu_epi64(at, word_mask(words, i), vectors[i]) };
        }
    }
}
