// libfec: RS(255, 223) with 16 errors, by the faster of its general and its CCSDS decoder.
#include <fec.h>
#include <string.h>

#include "driver.h"

enum { WORDS = 200, N = 255, K = 223, ERRORS = 16 };

static unsigned char received[WORDS][N], words[WORDS][N];

// `code` is the general decoder's, or null for the CCSDS one.
static double run(void *code, uint64_t *checksum) {
    state = 0;
    for (int w = 0; w < WORDS; w++) {
        unsigned char *word = received[w];
        for (int i = 0; i < K; i++) word[i] = next() % 256;
        if (code) encode_rs_char(code, word, word + K);
        else encode_rs_8(word, word + K, 0);
        for (int e = 0; e < ERRORS; e++) {
            int place = 15 * e + next() % 15;
            word[place] ^= 1 + next() % 255;
        }
    }
    double best = 0;
    TIME(best, memcpy(words, received, sizeof words),
         for (int w = 0; w < WORDS; w++)
             code ? decode_rs_char(code, words[w], NULL, 0) : decode_rs_8(words[w], NULL, 0, 0));
    *checksum = 0;
    for (int w = 0; w < WORDS; w++)
        for (int i = 0; i < K; i++) *checksum = mix(*checksum, words[w][i]);
    return best / WORDS;
}

int main(void) {
    uint64_t general_sum, fixed_sum;
    double general = run(init_rs_char(8, 0x11d, 1, 1, N - K, 0), &general_sum);
    double fixed = run(NULL, &fixed_sum);
    report("reed-solomon", general < fixed ? general : fixed, general < fixed ? general_sum : fixed_sum);
}
