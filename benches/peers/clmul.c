// The limit of a dot product over GF(2^64): a bare loop of the widest carry-less multiplication.
#include <immintrin.h>

#include "driver.h"

#if defined(__VPCLMULQDQ__) && defined(__AVX512F__)
typedef __m512i vector;
#define CLMUL _mm512_clmulepi64_epi128
#elif defined(__VPCLMULQDQ__)
typedef __m256i vector;
#define CLMUL _mm256_clmulepi64_epi128
#else
typedef __m128i vector;
#define CLMUL _mm_clmulepi64_si128
#endif

enum { LENGTH = 1024, LANES = sizeof(vector) / 8, REPEATS = 1000 };

static union {
    uint64_t words[LENGTH];
    vector vectors[LENGTH / LANES];
} x, y, total;

static void dot(void) {
    vector even = {0}, odd = {0};
    for (int i = 0; i < LENGTH / LANES; i++) {
        even ^= CLMUL(x.vectors[i], y.vectors[i], 0x00);
        odd ^= CLMUL(x.vectors[i], y.vectors[i], 0x11);
    }
    total.vectors[0] = even ^ odd;
    __asm__ volatile("" : : "r"(&x), "r"(&y), "r"(&total) : "memory");
}

int main(void) {
    for (int i = 0; i < LENGTH; i++) x.words[i] = next();
    for (int i = 0; i < LENGTH; i++) y.words[i] = next();
    double best = 0;
    TIME(best, , for (int i = 0; i < REPEATS; i++) dot());

    // The reduction by the Conway polynomial is not timed.
    unsigned __int128 sum = 0, modulus = (unsigned __int128)1 << 64 | 0x247f43cb7;
    for (int i = 0; i < LANES; i++) sum ^= (unsigned __int128)total.words[i] << 64 * (i % 2);
    for (int bit = 127; bit >= 64; bit--)
        if (sum >> bit & 1) sum ^= modulus << (bit - 64);
    report("dot", best / REPEATS, sum);
}
