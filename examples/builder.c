/* A small Huffman builder and its adapter.
 *
 *     cc -O2 -o builder examples/builder.c
 *     prefixproof check huffman -- ./builder
 *
 * Its sums have 32 bits, so it passes the default domain and fails with --total-bits 40.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SYMBOLS = 300 };

/* Take the lightest node that has no parent yet, and put it under `root`. */
static int adopt_lightest(const uint32_t *weight, int *parent, int root) {
    int best = -1;
    for (int node = 0; node < root; node++)
        if (!parent[node] && (best < 0 || weight[node] < weight[best])) best = node;
    parent[best] = root;
    return best;
}

static void huffman_lengths(const uint32_t *counts, int n, int *lengths) {
    uint32_t weight[2 * MAX_SYMBOLS];
    int parent[2 * MAX_SYMBOLS] = {0};
    for (int i = 0; i < n; i++) weight[i] = counts[i];
    for (int root = n; root < 2 * n - 1; root++) {
        int first = adopt_lightest(weight, parent, root);
        int second = adopt_lightest(weight, parent, root);
        weight[root] = weight[first] + weight[second];
    }
    for (int i = 0; i < n; i++) {
        lengths[i] = n == 1;
        for (int node = i; parent[node]; node = parent[node]) lengths[i]++;
    }
}

/* The adapter: a line of weights in, a line of lengths out. */
int main(void) {
    static char line[1 << 16];
    while (fgets(line, sizeof line, stdin)) {
        uint32_t counts[MAX_SYMBOLS];
        int lengths[MAX_SYMBOLS], n = 0;
        for (char *at = line, *end; n < MAX_SYMBOLS; at = end, n++) {
            counts[n] = (uint32_t)strtoull(at, &end, 10);
            if (end == at) break;
        }
        huffman_lengths(counts, n, lengths);
        for (int i = 0; i < n; i++) printf("%d ", lengths[i]);
        puts(n ? "" : "-");
        fflush(stdout);
    }
    return 0;
}
