#include "gw_ads131m04.h"

#include <string.h>

#define NULL_COMMAND 0x0000u
#define RESET 0x0011u
#define UNLOCK 0x0655u
#define WREG 0x6000u
#define RREG 0xA000u
#define RESET_DONE 0xFF24u

#define MODE 2u
#define CLOCK 3u
#define GAIN1 4u

#define STATUS_RESET 0x0400u
#define STATUS_NEW_DATA 0x000Fu
#define CRC_AT 15

static uint16_t word(const uint8_t *bytes) {
    return (uint16_t)((uint16_t)bytes[0] << 8 | bytes[1]);
}

/* CRC-16 with polynomial 0x1021, from 0xFFFF. */
static bool intact(const uint8_t *frame) {
    uint16_t crc = 0xFFFF;
    for (uint8_t i = 0; i < CRC_AT; i++) {
        uint8_t x = (uint8_t)(crc >> 8) ^ frame[i];
        x ^= x >> 4;
        crc = (uint16_t)(crc << 8 ^ (uint16_t)x << 12 ^ (uint16_t)x << 5 ^ x);
    }
    return crc == word(frame + CRC_AT);
}

/* Gives the answer to the command before this one, or zero if it came damaged. */
static uint16_t command(uint16_t opcode, uint16_t value) {
    uint8_t frame[GW_ADS_FRAME_BYTES];
    memset(frame, 0, sizeof frame);
    frame[0] = (uint8_t)(opcode >> 8);
    frame[1] = (uint8_t)opcode;
    frame[3] = (uint8_t)(value >> 8);
    frame[4] = (uint8_t)value;
    gw_port_exchange(frame);
    return intact(frame) ? word(frame) : 0;
}

static bool write_register(uint16_t address, uint16_t value) {
    command((uint16_t)(WREG | address << 7), value);
    command((uint16_t)(RREG | address << 7), 0);
    return command(NULL_COMMAND, 0) == value;
}

static uint16_t log2_of(uint16_t value) {
    uint16_t power = 0;
    while (value >>= 1) {
        power++;
    }
    return power;
}

bool gw_ads_start(uint16_t rate_hz, uint8_t gain) {
    command(UNLOCK, 0);
    command(RESET, 0);
    gw_port_wait_ms(1);
    if (command(NULL_COMMAND, 0) != RESET_DONE
        || !write_register(MODE, 0x0110) /* clears the reset flag */
        || !write_register(CLOCK, (uint16_t)(0x0F02 | log2_of(32000 / rate_hz) << 2))
        || !write_register(GAIN1, (uint16_t)(0x1111 * log2_of(gain)))) {
        return false;
    }
    /* The first results are unsettled, and unread results fill both slots of the FIFO. */
    gw_port_wait_ms(10);
    command(NULL_COMMAND, 0);
    command(NULL_COMMAND, 0);
    return true;
}

gw_ads_verdict gw_ads_check(const uint8_t *frame) {
    if (!intact(frame)) {
        return GW_ADS_DAMAGED;
    }
    if (word(frame) & STATUS_RESET) {
        return GW_ADS_WAS_RESET;
    }
    return (word(frame) & STATUS_NEW_DATA) == STATUS_NEW_DATA ? GW_ADS_GOOD : GW_ADS_DAMAGED;
}
