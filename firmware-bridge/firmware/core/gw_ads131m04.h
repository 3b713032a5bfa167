/* The ADS131M04 (TI SBAS890) with an 8.192 MHz clock. A port supplies the two gw_port functions. */
#ifndef GW_ADS131M04_H
#define GW_ADS131M04_H

#include <stdbool.h>
#include <stdint.h>

#define GW_ADS_INPUTS 4
#define GW_ADS_FRAME_BYTES 18
#define GW_ADS_CODES_AT 3

/* V/V for a code of 1. */
#define GW_ADS_RATIO_PER_CODE(gain, excitation_volts) (1.2f / 8388608.0f / (gain) / (excitation_volts))

typedef enum { GW_ADS_GOOD, GW_ADS_DAMAGED, GW_ADS_WAS_RESET } gw_ads_verdict;

/* Selects the chip, sends GW_ADS_FRAME_BYTES in SPI mode 1, and replaces them with those received. */
void gw_port_exchange(uint8_t *frame);
void gw_port_wait_ms(uint8_t milliseconds);

/*
 * Resets and sets up the chip, and empties its FIFO. rate_hz is 500 times a power of two, and gain a power of two up to
 * 128. After each fall of DRDY the port then exchanges a frame of zeros. False if the chip does not answer.
 */
bool gw_ads_start(uint16_t rate_hz, uint8_t gain);

gw_ads_verdict gw_ads_check(const uint8_t *frame);

#endif
