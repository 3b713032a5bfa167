/*
 * The front end on an Arduino Pro Mini (ATmega328P, 3.3 V, 8 MHz) with an ADS131M04. docs/front-end.md has the wiring.
 *
 * DRDY's interrupt reads each conversion into a queue; the main loop checks, frames and sends them.
 */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <string.h>
#include <util/atomic.h>
#include <util/delay.h>

#include "gw_ads131m04.h"
#include "gw_stream.h"

#if RATE_HZ != 500 && RATE_HZ != 1000
#error "RATE_HZ is 500 or 1000: at 8 MHz this processor cannot keep up with more"
#endif
#if F_CPU % (8UL * BAUD) != 0 || BAUD < RATE_HZ * 500UL
#error "BAUD must divide F_CPU / 8, and be at least 500 times RATE_HZ"
#endif
#if GAIN < 1 || GAIN > 128 || (GAIN & (GAIN - 1)) != 0
#error "GAIN is a power of two from 1 to 128"
#endif

#define QUEUE_SLOTS 32u
/* Timer 1 counts F_CPU / 1024. */
#define SILENCE_TICKS (F_CPU / 1024 / 10)

typedef struct {
    uint32_t sequence;
    uint8_t frame[GW_ADS_FRAME_BYTES];
} conversion;

static conversion queue[QUEUE_SLOTS];
static volatile uint8_t queued;
static volatile uint8_t taken;
static uint32_t conversions;
static gw_stream stream;

void gw_port_exchange(uint8_t *frame) {
    PORTB &= (uint8_t)~_BV(PB2);
    for (uint8_t i = 0; i < GW_ADS_FRAME_BYTES; i++) {
        SPDR = frame[i];
        loop_until_bit_is_set(SPSR, SPIF);
        frame[i] = SPDR;
    }
    PORTB |= _BV(PB2);
}

void gw_port_wait_ms(uint8_t milliseconds) {
    while (milliseconds--) {
        _delay_ms(1);
    }
}

static void send(const uint8_t *bytes, uint16_t length) {
    while (length--) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *bytes++;
    }
}

/* One slot always stays free, so that a conversion is read and numbered even when it must be dropped. */
ISR(INT0_vect) {
    conversion *slot = &queue[queued % QUEUE_SLOTS];
    memset(slot->frame, 0, GW_ADS_FRAME_BYTES);
    gw_port_exchange(slot->frame);
    slot->sequence = conversions++;
    if ((uint8_t)(queued - taken) < QUEUE_SLOTS - 1) {
        queued++;
    }
}

static bool take(conversion *next) {
    if (queued == taken) {
        return false;
    }
    ATOMIC_BLOCK(ATOMIC_FORCEON) {
        *next = queue[taken++ % QUEUE_SLOTS];
    }
    return true;
}

/* Returns when the converter was reset, or has given nothing sound for a tenth of a second. */
static void forward(void) {
    conversion next;
    for (TCNT1 = 0; TCNT1 < SILENCE_TICKS;) {
        if (take(&next)) {
            gw_ads_verdict verdict = gw_ads_check(next.frame);
            if (verdict == GW_ADS_WAS_RESET) {
                return;
            }
            if (verdict == GW_ADS_GOOD) {
                gw_stream_scan(&stream, next.sequence, next.frame + GW_ADS_CODES_AT);
                TCNT1 = 0;
            }
        }
    }
}

static void set_up_board(void) {
    PORTB = _BV(PB2);
    DDRB = _BV(PB2) | _BV(PB3) | _BV(PB5); /* CS, MOSI, SCK */
    PORTD = _BV(PD2);                      /* DRDY idles high when the converter is unplugged */
    SPCR = _BV(SPE) | _BV(MSTR) | _BV(CPHA);
    SPSR = _BV(SPI2X);
    UCSR0A = _BV(U2X0);
    UBRR0 = F_CPU / 8 / BAUD - 1;
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
    UCSR0B = _BV(TXEN0);
    TCCR1B = _BV(CS12) | _BV(CS10);
    EICRA = _BV(ISC01);
    sei();
}

int main(void) {
    set_up_board();
    gw_stream_init(&stream, GW_ADS_INPUTS, RATE_HZ * 1000UL, GW_ADS_RATIO_PER_CODE(GAIN, EXCITATION_VOLTS), send);
    for (;;) {
        if (gw_ads_start(RATE_HZ, GAIN)) {
            /* Numbering from zero again tells the gateway to time the gap by its own clock. */
            conversions = 0;
            taken = queued;
            EIFR = _BV(INTF0);
            EIMSK = _BV(INT0);
            forward();
            EIMSK = 0;
            gw_stream_flush(&stream);
        }
        gw_port_wait_ms(10);
    }
}
