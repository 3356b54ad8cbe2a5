/* An adapter for an inflater in C.
 *
 *     cc -O2 -o inflater examples/zlib_inflate.c -lz
 *     prefixproof check inflate -- ./inflater
 */
#include <stdio.h>
#include <zlib.h>

enum { MOST = 128 * 1024 }; /* No stream and no output is as long. */

static unsigned char in[MOST], out[MOST];

/* The length of the output, or -1. Put your inflater here. */
static long inflated(size_t size) {
    z_stream z = {.next_in = in, .avail_in = size, .next_out = out, .avail_out = MOST};
    int done = inflateInit2(&z, -15) == Z_OK && inflate(&z, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&z);
    return done ? (long)z.total_out : -1;
}

static int nibble(char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; }

int main(void) {
    static char line[2 * MOST + 2];
    while (fgets(line, sizeof line, stdin)) {
        size_t size = 0;
        for (char *at = line; at[0] >= '0' && at[1] >= '0'; at += 2) /* "-" is no bytes. */
            in[size++] = nibble(at[0]) << 4 | nibble(at[1]);
        long length = inflated(size);
        for (long at = 0; at < length; at++) printf("%02x", out[at]);
        puts(length < 0 ? "error" : length == 0 ? "-" : "");
        fflush(stdout);
    }
    return 0;
}
