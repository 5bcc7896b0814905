// What the C and C++ drivers share with ours.rs: the inputs, the timing and the report.
//
// Each case prints one line: its name, its best time in seconds, and a checksum of its answer.
#include <stdint.h>
#include <stdio.h>
#include <time.h>

// SplitMix64. Each case starts it from zero.
static uint64_t state;

static inline uint64_t next(void) {
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

static inline uint64_t mix(uint64_t checksum, uint64_t value) { return checksum * 1000003 + value; }

static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

// Sets `best` to the least time of `work`, over at least three runs and half a second.
#define TIME(best, prepare, work)                                                     \
    for (double runs = 0, begun = now(); runs < 3 || now() - begun < 0.5; runs++) {   \
        prepare;                                                                      \
        double start = now();                                                         \
        work;                                                                         \
        double took = now() - start;                                                  \
        if (runs == 0 || took < best) best = took;                                    \
    }

static inline void report(const char *name, double seconds, uint64_t checksum) {
    printf("%s %.12f %llu\n", name, seconds, (unsigned long long)checksum);
}
