/* The portable core on the host: reads lines of "sequence code code ..." and writes their frames. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "gw_stream.h"

static void send(const uint8_t *bytes, uint16_t length) {
    if (fwrite(bytes, 1, length, stdout) != length) {
        exit(1);
    }
}

int main(int argc, char **argv) {
    int inputs = argc == 4 ? atoi(argv[1]) : 0;
    if (inputs < 1 || inputs > GW_MOST_INPUTS) {
        fputs("usage: play INPUTS RATE_HZ RATIO_PER_CODE < scans > line\n", stderr);
        return 2;
    }
    gw_stream stream;
    gw_stream_init(&stream, (uint8_t)inputs, (uint32_t)(atof(argv[2]) * 1000 + 0.5), strtof(argv[3], NULL), send);
    for (uint32_t sequence; scanf("%" SCNu32, &sequence) == 1;) {
        uint8_t codes[GW_MOST_INPUTS * GW_CODE_BYTES];
        for (int at = 0; at < inputs * GW_CODE_BYTES; at += GW_CODE_BYTES) {
            int32_t code;
            if (scanf("%" SCNd32, &code) != 1) {
                fputs("play: a scan is cut short\n", stderr);
                return 2;
            }
            codes[at] = (uint8_t)((uint32_t)code >> 16);
            codes[at + 1] = (uint8_t)((uint32_t)code >> 8);
            codes[at + 2] = (uint8_t)code;
        }
        gw_stream_scan(&stream, sequence, codes);
    }
    gw_stream_flush(&stream);
    return fflush(stdout) == 0 ? 0 : 1;
}
