#include "gw_stream.h"

#include <string.h>

#define VERSION 1
#define HEADER_BYTES 14
#define CRC_BYTES 4
#define FRAME_AT 2

static void append(gw_stream *stream, uint8_t byte) {
    stream->wire[FRAME_AT + stream->length++] = byte;
}

static void append32(gw_stream *stream, uint32_t value) {
    for (int8_t shift = 24; shift >= 0; shift -= 8) {
        append(stream, (uint8_t)(value >> shift));
    }
}

/* The CRC-32 of Ethernet and zlib, four bits at a time so that its table fits a small RAM. */
static uint32_t crc32(const uint8_t *bytes, uint8_t length) {
    static uint32_t table[16];
    if (table[1] == 0) {
        for (uint8_t i = 0; i < 16; i++) {
            table[i] = i;
            for (uint8_t bit = 0; bit < 4; bit++) {
                table[i] = (table[i] >> 1) ^ (table[i] & 1 ? 0xEDB88320UL : 0);
            }
        }
    }
    uint32_t crc = 0xFFFFFFFFUL;
    while (length--) {
        crc ^= *bytes++;
        crc = (crc >> 4) ^ table[crc & 15];
        crc = (crc >> 4) ^ table[crc & 15];
    }
    return ~crc;
}

/* COBS in place: each zero, and a byte put in front, becomes the distance to the next zero or to the end. */
static void stuff(uint8_t *front, uint8_t length) {
    uint8_t distance = 1;
    for (uint8_t i = length; i > 0; i--) {
        if (front[i] == 0) {
            front[i] = distance;
            distance = 0;
        }
        distance++;
    }
    front[0] = distance;
}

void gw_stream_init(gw_stream *stream, uint8_t inputs, uint32_t rate_millihertz, float ratio_per_code, gw_send send) {
    uint32_t fit = (uint32_t)(GW_MOST_FRAME_BYTES - HEADER_BYTES - CRC_BYTES) / (inputs * (uint32_t)GW_CODE_BYTES);
    uint32_t timely = rate_millihertz < 50000 ? 1 : rate_millihertz / 50000;
    memset(stream, 0, sizeof *stream);
    stream->send = send;
    stream->rate_millihertz = rate_millihertz;
    stream->ratio_per_code = ratio_per_code;
    stream->inputs = inputs;
    stream->scans_per_frame = (uint8_t)(timely < fit ? timely : fit);
}

void gw_stream_scan(gw_stream *stream, uint32_t sequence, const uint8_t *codes) {
    if (sequence != stream->next_sequence) {
        gw_stream_flush(stream);
    }
    if (stream->scans == 0) {
        uint32_t ratio_bits;
        memcpy(&ratio_bits, &stream->ratio_per_code, sizeof ratio_bits);
        append(stream, VERSION);
        append(stream, stream->inputs);
        append32(stream, sequence);
        append32(stream, stream->rate_millihertz);
        append32(stream, ratio_bits);
    }
    uint8_t bytes = (uint8_t)(stream->inputs * GW_CODE_BYTES);
    memcpy(stream->wire + FRAME_AT + stream->length, codes, bytes);
    stream->length += bytes;
    stream->next_sequence = sequence + 1;
    if (++stream->scans == stream->scans_per_frame) {
        gw_stream_flush(stream);
    }
}

void gw_stream_flush(gw_stream *stream) {
    if (stream->scans == 0) {
        return;
    }
    append32(stream, crc32(stream->wire + FRAME_AT, stream->length));
    stuff(stream->wire + FRAME_AT - 1, stream->length);
    stream->wire[FRAME_AT + stream->length] = 0;
    stream->send(stream->wire, (uint16_t)(FRAME_AT + stream->length + 1));
    stream->scans = 0;
    stream->length = 0;
}
