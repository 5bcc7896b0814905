// ISA-L: 10 + 4 shards of 1 MiB, on the matrix of ShardCode::reed_solomon.
#include <isa-l/erasure_code.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"

enum { DATA = 10, PARITY = 4, SIZE = 1 << 20 };

static unsigned char *shards[DATA + PARITY], tables[32 * DATA * PARITY];

// The tables that give the shards from `target` on from those from `source` on, by Lagrange's formula.
static void interpolate(int target, int source) {
    unsigned char matrix[PARITY][DATA];
    for (int i = 0; i < PARITY; i++)
        for (int j = 0; j < DATA; j++) {
            matrix[i][j] = 1;
            for (int x = source; x < source + DATA; x++)
                if (x != source + j)
                    matrix[i][j] = gf_mul(matrix[i][j], gf_mul((target + i) ^ x, gf_inv((source + j) ^ x)));
        }
    ec_init_tables(DATA, PARITY, *matrix, tables);
}

static void run(const char *name, int target, int source) {
    interpolate(target, source);
    for (int i = 0; i < PARITY; i++) memset(shards[target + i], 0, SIZE);
    double best = 0;
    TIME(best, , ec_encode_data(SIZE, DATA, PARITY, tables, shards + source, shards + target));
    uint64_t checksum = 0;
    for (int i = 0; i < DATA + PARITY; i++)
        for (int j = 0; j < SIZE; j++) checksum = mix(checksum, shards[i][j]);
    report(name, best, checksum);
}

int main(void) {
    for (int i = 0; i < DATA + PARITY; i++) {
        shards[i] = aligned_alloc(64, SIZE);
        for (int j = 0; j < SIZE; j++) shards[i][j] = next() % 256;
    }
    run("shards-encode", DATA, 0);
    run("shards-repair", 0, PARITY);
}
