// NTL over GF(2^64), on the Conway polynomial: products, a gcd and a kernel.
#include <NTL/GF2EX.h>
#include <NTL/mat_GF2E.h>

#include <string>

#include "driver.h"

using namespace NTL;

static GF2X bits(uint64_t value) { return GF2XFromBytes((const unsigned char *)&value, 8); }

static GF2E element() { return conv<GF2E>(bits(next())); }

static GF2EX polynomial(long degree) {
    GF2EX f;
    for (long i = 0; i <= degree; i++) SetCoeff(f, i, element());
    return f;
}

static uint64_t checksum(const vec_GF2E &elements) {
    uint64_t sum = 0, value;
    for (const GF2E &x : elements) {
        BytesFromGF2X((unsigned char *)&value, rep(x), 8);
        sum = mix(sum, value);
    }
    return sum;
}

int main() {
    GF2X modulus = bits(0x247f43cb7);
    SetCoeff(modulus, 64);
    GF2E::init(modulus);
    double best = 0;
    GF2EX result;

    for (long degree = 256; degree <= 4096; degree *= 2) {
        state = 0;
        GF2EX a = polynomial(degree), b = polynomial(degree);
        TIME(best, , mul(result, a, b));
        report(("product-" + std::to_string(degree)).c_str(), best, checksum(result.rep));
    }

    state = 0;
    GF2EX common = polynomial(8), a = polynomial(4088) * common, b = polynomial(4088) * common;
    TIME(best, , GCD(result, a, b));
    report("gcd", best, checksum(result.rep));

    // The last column repeats the first, so the left kernel is a line.
    state = 0;
    mat_GF2E matrix(INIT_SIZE, 512, 512), basis;
    for (long i = 0; i < 512; i++)
        for (long j = 0; j < 512; j++) matrix[i][j] = j < 511 ? element() : matrix[i][0];
    TIME(best, , kernel(basis, matrix));
    report("kernel", best, checksum(basis[0] * inv(basis[0][0])));
}
