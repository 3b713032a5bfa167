/*
 * Runs the board's image in simavr against a model of the ADS131M04, and writes what its UART sends.
 *
 * Input i of conversion n, counted from power-up, has the code (n * 4 + i) * (i is odd ? -1 : 1). One fault may strike
 * at half time: "crc" damages a frame, "reset" resets the converter, and "silence" stops it until it is reset.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>

#define CPU_HZ 8000000u
#define SPCR 0x4C
#define SPSR 0x4D
#define SPDR 0x4E
#define SPIF 0x80
#define FRAME_BYTES 18
#define ANSWER_STATUS (-1)

static avr_t *avr;
static avr_irq_t *drdy;
static struct {
    int registers[5], answer, position, halted, damage, held;
    int32_t fifo[2], conversions, shown;
    uint8_t in[FRAME_BYTES], out[FRAME_BYTES];
} chip = {.position = -1};

static void require(int condition, const char *rule) {
    if (!condition) {
        fprintf(stderr, "the firmware broke a rule: %s\n", rule);
        exit(1);
    }
}

static void reset_chip(void) {
    static const int defaults[] = {0x2403, 0x0500, 0x0510, 0x0F0E, 0};
    memcpy(chip.registers, defaults, sizeof defaults);
    chip.answer = 0xFF24;
    chip.halted = chip.held = 0;
}

/* A conversion that ends during a read gets no DRDY pulse. */
static avr_cycle_count_t convert(avr_t *unused, avr_cycle_count_t now, void *param) {
    if (!chip.halted) {
        if (chip.held == 2) {
            chip.fifo[0] = chip.fifo[--chip.held];
        }
        chip.fifo[chip.held++] = chip.conversions++;
        if (chip.position < 0) {
            avr_raise_irq(drdy, 1);
            avr_raise_irq(drdy, 0);
        }
    }
    return now + (CPU_HZ / 32000 << (chip.registers[3] >> 2 & 7));
}

static void put(int at, uint32_t word24) {
    chip.out[at] = (uint8_t)(word24 >> 16);
    chip.out[at + 1] = (uint8_t)(word24 >> 8);
    chip.out[at + 2] = (uint8_t)word24;
}

static void load_frame(void) {
    int status = (chip.registers[2] & 0x0700) | (chip.held ? 0x0F : 0);
    if (chip.held) {
        chip.shown = chip.fifo[0];
        chip.fifo[0] = chip.fifo[1];
        chip.held--;
    }
    put(0, (uint32_t)(chip.answer == ANSWER_STATUS ? status : chip.answer) << 8);
    for (int i = 0; i < 4; i++) {
        put(3 + 3 * i, (uint32_t)((chip.shown * 4 + i) * (i % 2 ? -1 : 1)));
    }
    uint32_t crc = 0xFFFF;
    for (int bit = 0; bit < 15 * 8; bit++) {
        crc = (crc << 1 ^ ((crc >> 15 ^ (uint32_t)chip.out[bit / 8] >> (7 - bit % 8)) & 1) * 0x1021) & 0xFFFF;
    }
    put(15, crc << 8);
    chip.out[4] ^= (uint8_t)chip.damage;
    chip.damage = 0;
}

static void obey(void) {
    int command = chip.in[0] << 8 | chip.in[1], address = command >> 7 & 0x3F;
    if (command == 0) {
        chip.answer = ANSWER_STATUS;
    } else if (command == 0x0011) {
        reset_chip();
    } else if (command == 0x0655) {
        chip.answer = command;
    } else if ((command & 0xE07F) == 0xA000 && address < 5) {
        chip.answer = chip.registers[address];
    } else {
        require((command & 0xE07F) == 0x6000 && address >= 2 && address < 5, "the command is known");
        chip.registers[address] = chip.in[3] << 8 | chip.in[4];
        chip.answer = 0x4000 | address << 7;
    }
}

static void chip_select(avr_irq_t *irq, uint32_t high, void *param) {
    if (!high && chip.position < 0) {
        chip.position = 0;
        load_frame();
    } else if (high && chip.position >= 0) {
        require(chip.position == FRAME_BYTES, "always clock whole frames");
        chip.position = -1;
        obey();
    }
}

static avr_cycle_count_t byte_done(avr_t *unused, avr_cycle_count_t now, void *param) {
    avr->data[SPSR] |= SPIF;
    return 0;
}

/* In place of simavr's SPI, which takes 100 microseconds a byte at any clock. */
static void spi_write(avr_t *unused, avr_io_addr_t address, uint8_t value, void *param) {
    require(avr->data[SPCR] == 0x54 && (avr->data[SPSR] & 1), "SPI is the master, in mode 1, at half the CPU's clock");
    require(chip.position >= 0 && chip.position < FRAME_BYTES, "bytes belong to a frame");
    chip.in[chip.position] = value;
    avr->data[SPDR] = chip.out[chip.position++];
    avr->data[SPSR] &= (uint8_t)~SPIF;
    avr_cycle_timer_register(avr, 17, byte_done, NULL);
}

static void uart_byte(avr_irq_t *irq, uint32_t value, void *param) {
    putchar((int)value);
}

static void quiet(avr_t *unused, const int level, const char *format, va_list arguments) {}

static void wire_up(void) {
    uint32_t no_console = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_console);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), uart_byte, NULL);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 2), chip_select, NULL);
    drdy = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), 2);
    avr->io[AVR_DATA_TO_IO(SPDR)].w.c = spi_write;
    avr->io[AVR_DATA_TO_IO(SPDR)].r.c = NULL;
    reset_chip();
    avr_cycle_timer_register(avr, 1000, convert, NULL);
}

static void run_until(double seconds) {
    while ((double)avr->cycle < seconds * CPU_HZ || chip.position >= 0) {
        require(avr_run(avr) == cpu_Running, "the processor keeps running");
    }
}

int main(int argc, char **argv) {
    static uint8_t image[32768];
    FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fputs("usage: simulate IMAGE.bin SECONDS none|crc|reset|silence > line\n", stderr);
        return 2;
    }
    avr_global_logger_set(quiet);
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr->frequency = CPU_HZ;
    avr_loadcode(avr, image, (uint32_t)fread(image, 1, sizeof image, file), 0);
    wire_up();
    run_until(atof(argv[2]) / 2);
    chip.damage = strcmp(argv[3], "crc") == 0;
    chip.halted = strcmp(argv[3], "silence") == 0;
    if (strcmp(argv[3], "reset") == 0) {
        reset_chip();
    }
    run_until(atof(argv[2]));
    fprintf(stderr, "CLOCK %04X GAIN1 %04X\n", chip.registers[3], chip.registers[4]);
    return 0;
}
