// M4RIE: the reduced echelon form over GF(2^8). The last rows repeat the first.
#include <m4rie/m4rie.h>

#include "driver.h"

enum { SIZE = 2048, RANK = SIZE - 8 };

int main(void) {
    gf2e *field = gf2e_init(0x11d);
    mzed_t *matrix = mzed_init(field, SIZE, SIZE), *reduced = mzed_init(field, SIZE, SIZE);
    for (int i = 0; i < SIZE; i++)
        for (int j = 0; j < SIZE; j++)
            mzed_write_elem(matrix, i, j, i < RANK ? next() % 256 : mzed_read_elem(matrix, i - RANK, j));

    double best = 0;
    TIME(best, mzed_copy(reduced, matrix), mzed_echelonize(reduced, 1));
    uint64_t checksum = 0;
    for (int i = 0; i < SIZE; i++)
        for (int j = 0; j < SIZE; j++) checksum = mix(checksum, mzed_read_elem(reduced, i, j));
    report("echelon-2-8-2048", best, checksum);
}
