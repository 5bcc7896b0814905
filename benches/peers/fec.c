// libfec: the RS(255, 223) of CCSDS, by the faster of its general decoder and its fixed one.
#include <fec.h>
#include <string.h>

#include "driver.h"

enum { WORDS = 200, N = 255, K = 223 };

static unsigned char received[WORDS][N], words[WORDS][N];

static uint64_t checksum(uint64_t sum, unsigned char rows[WORDS][N], int length) {
    for (int w = 0; w < WORDS; w++)
        for (int i = 0; i < length; i++) sum = mix(sum, rows[w][i]);
    return sum;
}

// `code` is the general decoder's, or null for the fixed one.
static double decode(void *code) {
    double best = 0;
    TIME(best, memcpy(words, received, sizeof words),
         for (int w = 0; w < WORDS; w++)
             code ? decode_rs_char(code, words[w], NULL, 0) : decode_rs_8(words[w], NULL, 0, 0));
    return best / WORDS;
}

static double run(int errors) {
    state = 0;
    for (int w = 0; w < WORDS; w++) {
        unsigned char *word = received[w];
        for (int i = 0; i < K; i++) word[i] = next() % 256;
        encode_rs_8(word, word + K, 0);
        for (int e = 0; e < errors; e++) {
            int place = 16 * e + next() % 15;
            word[place] ^= 1 + next() % 255;
        }
    }
    void *code = init_rs_char(8, 0x187, 112, 11, N - K, 0);
    double general = decode(code), fixed = decode(NULL);
    free_rs_char(code);
    return general < fixed ? general : fixed;
}

// For a systematic code, the checksum also covers the received words.
int main(void) {
    double seconds = run(16);
    report("libfec-16", seconds, checksum(0, words, K));
    report("systematic-16", seconds, checksum(checksum(0, received, N), words, K));
    seconds = run(0);
    report("systematic-0", seconds, checksum(checksum(0, received, N), words, K));
}
