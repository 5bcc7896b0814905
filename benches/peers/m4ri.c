// M4RI: the reduced echelon form and the product over GF(2), each by the faster of its algorithms.
#include <m4ri/m4ri.h>

#include "driver.h"

// The last eight rows repeat the first.
static mzd_t *draw(int size) {
    mzd_t *matrix = mzd_init(size, size);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            mzd_write_bit(matrix, i, j, i < size - 8 ? next() % 2 : mzd_read_bit(matrix, i - size + 8, j));
    return matrix;
}

static void finish(const char *call, double first, double second, const mzd_t *answer) {
    uint64_t checksum = 0;
    for (int i = 0; i < answer->nrows; i++)
        for (int j = 0; j < answer->ncols; j++) checksum = mix(checksum, mzd_read_bit(answer, i, j));
    char name[32];
    snprintf(name, sizeof name, "%s-2-1-%d", call, answer->nrows);
    report(name, first < second ? first : second, checksum);
}

int main(void) {
    for (int size = 512; size <= 8192; size *= 4) {
        state = 0;
        mzd_t *a = draw(size), *b = draw(size), *answer = mzd_init(size, size);
        double first = 0, second = 0;
        TIME(first, mzd_copy(answer, a), mzd_echelonize_m4ri(answer, 1, 0));
        TIME(second, mzd_copy(answer, a), mzd_echelonize_pluq(answer, 1));
        finish("echelon", first, second, answer);
        TIME(first, , mzd_mul_m4rm(answer, a, b, 0));
        TIME(second, , mzd_mul(answer, a, b, 0));
        finish("multiply", first, second, answer);
        mzd_free(a), mzd_free(b), mzd_free(answer);
    }
}
