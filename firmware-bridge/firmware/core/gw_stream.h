/* Packs scans into the serial frames of docs/front-end.md. Portable C99: no heap, no hardware. */
#ifndef GW_STREAM_H
#define GW_STREAM_H

#include <stdint.h>

#define GW_MOST_INPUTS 16
#define GW_CODE_BYTES 3
#define GW_MOST_FRAME_BYTES 254

/* Sends bytes down the line, and returns once their buffer may be used again. */
typedef void (*gw_send)(const uint8_t *bytes, uint16_t length);

typedef struct {
    gw_send send;
    uint32_t rate_millihertz;
    float ratio_per_code;
    uint32_t next_sequence;
    uint8_t inputs;
    uint8_t scans_per_frame;
    uint8_t scans;
    uint8_t length;
    /* A delimiter, the first COBS byte, the frame, and a delimiter. */
    uint8_t wire[GW_MOST_FRAME_BYTES + 3];
} gw_stream;

/* inputs is 1 to GW_MOST_INPUTS; ratio_per_code is the bridge's V/V for a code of 1. A frame holds up to 20 ms. */
void gw_stream_init(gw_stream *stream, uint8_t inputs, uint32_t rate_millihertz, float ratio_per_code, gw_send send);

/*
 * Adds one scan: a 24-bit code for each input, high byte first. sequence counts conversions, lost ones too, so leaving
 * a number out tells the gateway of a gap. Call it from one context only, never from an interrupt as well.
 */
void gw_stream_scan(gw_stream *stream, uint32_t sequence, const uint8_t *codes);

/* Sends the scans that wait for their frame to fill. */
void gw_stream_flush(gw_stream *stream);

#endif
