/*
 * An ADS1263 (TI SBAS661) behind a character device that takes spidev's requests, through the kernel's CUSE.
 *
 * Usage: ads1263 RECORD. The record holds bridge ratios as doubles. Each conversion that is read gives the next one, round
 * and round, and a reset goes back to the first. The chip answers only in SPI mode 1, with its chip select low and its reset
 * high on QEMU's GPIO controller.
 * The device is called "spi", because a unit's DeviceAllow=char-spi goes by that name.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fuse.h>
#include <linux/spi/spidev.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

enum { PL061_ADDRESS = 0x09030000, PL061_DATA = 0x3FC / 4, PL061_DIRECTION = 0x400 / 4 };
enum { CHIP_SELECT = 1 << 6, RESET_PIN = 1 << 7, MAX_CLOCK_HZ = 8000000, MAX_TRANSFER = 64 };
enum { RESET = 0x06, START1 = 0x08, STOP1 = 0x0A, RDATA1 = 0x12, RREG = 0x20, WREG = 0x40 };
enum { POWER = 1, MODE0 = 3, MODE2 = 5, INPMUX = 6, REFMUX = 15, REGISTERS = 27 };

static const double RATE_HZ[] = {2.5, 5, 10, 16.6, 20, 50, 60, 100, 400, 1200, 2400, 4800, 7200, 14400, 19200, 38400};

static double record[1 << 16];
static size_t samples, next_sample;
static volatile uint32_t *gpio;
static uint8_t mode, registers[REGISTERS];
static uint32_t clock_hz;
static bool running;
static double first_result_at;
static long conversions_read;
static int32_t code;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static void reset(void) {
    static const uint8_t initial[REGISTERS] = {0x23, 0x11, 0x05, 0x00, 0x80, 0x04, 0x01, [12] = 0x40, 0xBB};
    memcpy(registers, initial, REGISTERS);
    running = false;
    next_sample = 0;
}

/* With the sinc1 filter, the first result takes a period and up to 0.36 ms more. */
static void restart(void) {
    first_result_at = now() + 1 / RATE_HZ[registers[MODE2] & 15] + 0.36e-3;
    conversions_read = 0;
}

/* Status, four bytes of data and the checksum. The bridge is on AIN0 and AIN1, and fed from the supply. */
static void read_result(uint8_t *out) {
    double periods = (now() - first_result_at) * RATE_HZ[registers[MODE2] & 15];
    long conversions = running && periods >= 0 ? (long)periods + 1 : 0;
    bool fresh = conversions > conversions_read;
    if (fresh) {
        bool wired = registers[INPMUX] == 0x01 && registers[REFMUX] == 0x24;
        conversions_read = conversions;
        code = wired ? record[next_sample++ % samples] * (1 << (registers[MODE2] >> 4 & 7)) * 0x1p31 : 0;
    }
    out[0] = fresh << 6 | (registers[POWER] >> 4 & 1);
    out[5] = 0x9B;
    for (int i = 1; i <= 4; i++) {
        out[i] = code >> (32 - 8 * i);
        out[5] += out[i];
    }
}

/* Runs the commands of one transfer. Both buffers have room for a command that runs past its end. */
static void shift(const uint8_t *in, uint8_t *out, size_t length) {
    for (size_t at = 0; at < length;) {
        int opcode = in[at++];
        if ((opcode & 0xE0) == RREG || (opcode & 0xE0) == WREG) {
            int address = opcode & 0x1F, last = address + in[at++];
            for (; address <= last && address < REGISTERS && at < length; address++, at++) {
                if (opcode < WREG) {
                    out[at] = registers[address];
                } else {
                    registers[address] = in[at];
                    if ((address >= MODE0 && address <= INPMUX) || address == REFMUX) restart();
                }
            }
        } else if (opcode == RDATA1) {
            read_result(out + at);
            at += 6;
        } else if (opcode == RESET) {
            reset();
        } else if (opcode == START1 || opcode == STOP1) {
            running = opcode == START1;
            restart();
        }
    }
}

/* The transfer's buffers are in the caller's memory. */
static int transfer(pid_t caller, const struct spi_ioc_transfer *message) {
    uint8_t in[MAX_TRANSFER + 8] = {0}, out[MAX_TRANSFER + 8] = {0};
    size_t length = message->len;
    struct iovec ours = {in, length}, theirs = {(void *)(uintptr_t)message->tx_buf, length};
    if (length > MAX_TRANSFER) return -EMSGSIZE;
    if (process_vm_readv(caller, &ours, 1, &theirs, 1, 0) < 0) return -EFAULT;
    uint32_t pins = CHIP_SELECT | RESET_PIN, hz = message->speed_hz ? message->speed_hz : clock_hz;
    bool selected = (gpio[PL061_DIRECTION] & pins) == pins && (gpio[PL061_DATA] & pins) == RESET_PIN;
    if (selected && mode == SPI_MODE_1 && hz > 0 && hz <= MAX_CLOCK_HZ) shift(in, out, length);
    ours.iov_base = out;
    theirs.iov_base = (void *)(uintptr_t)message->rx_buf;
    return process_vm_writev(caller, &ours, 1, &theirs, 1, 0) < 0 ? -EFAULT : (int)length;
}

static int control(pid_t caller, uint32_t request, const void *in, uint8_t *out) {
    switch (request) {
        case SPI_IOC_MESSAGE(1): return transfer(caller, in);
        case SPI_IOC_WR_MODE32: /* The low byte comes first. */
        case SPI_IOC_WR_MODE: memcpy(&mode, in, sizeof mode); return 0;
        case SPI_IOC_RD_MODE32:
        case SPI_IOC_RD_MODE: *out = mode; return 0;
        case SPI_IOC_WR_MAX_SPEED_HZ: memcpy(&clock_hz, in, sizeof clock_hz); return 0;
        case SPI_IOC_RD_MAX_SPEED_HZ: memcpy(out, &clock_hz, sizeof clock_hz); return 0;
        case SPI_IOC_WR_BITS_PER_WORD: return *(const uint8_t *)in % 8 ? -EINVAL : 0;
        case SPI_IOC_RD_BITS_PER_WORD: *out = 8; return 0;
        case SPI_IOC_WR_LSB_FIRST: return *(const uint8_t *)in ? -EINVAL : 0;
        case SPI_IOC_RD_LSB_FIRST: return 0;
        default: return -ENOTTY;
    }
}

static void reply(int cuse, uint64_t unique, int error, void *body, size_t size, void *tail, size_t tail_size) {
    struct fuse_out_header header = {sizeof header + size + tail_size, error, unique};
    struct iovec parts[] = {{&header, sizeof header}, {body, size}, {tail, tail_size}};
    if (writev(cuse, parts, 3) < 0 && errno != ENOENT) err(1, "reply");
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file || !(samples = fread(record, sizeof *record, sizeof record / sizeof *record, file))) errx(2, "no record");
    gpio = mmap(NULL, 4096, PROT_READ, MAP_SHARED, open("/dev/mem", O_RDONLY | O_SYNC), PL061_ADDRESS);
    int cuse = open("/dev/cuse", O_RDWR);
    if (gpio == MAP_FAILED || cuse < 0) err(1, "the GPIO controller or CUSE");
    reset();

    static uint64_t request[2 * FUSE_MIN_READ_BUFFER / sizeof(uint64_t)];
    const struct fuse_in_header *header = (void *)request;
    while (read(cuse, request, sizeof request) > 0) {
        if (header->opcode == CUSE_INIT) {
            struct cuse_init_out init = {FUSE_KERNEL_VERSION, FUSE_KERNEL_MINOR_VERSION, .max_read = 4096, .max_write = 4096};
            char name[] = "DEVNAME=spi";
            reply(cuse, header->unique, 0, &init, sizeof init, name, sizeof name);
            if (daemon(0, 1)) err(1, "daemon");
        } else if (header->opcode == FUSE_OPEN) {
            reply(cuse, header->unique, 0, &(struct fuse_open_out){0}, sizeof(struct fuse_open_out), NULL, 0);
        } else if (header->opcode == FUSE_IOCTL) {
            const struct fuse_ioctl_in *call = (const void *)(header + 1);
            uint8_t out[sizeof(uint32_t)] = {0};
            struct fuse_ioctl_out result = {.result = control(header->pid, call->cmd, call + 1, out)};
            reply(cuse, header->unique, 0, &result, sizeof result, out, call->out_size <= sizeof out ? call->out_size : 0);
        } else if (header->opcode != FUSE_INTERRUPT) {
            reply(cuse, header->unique, header->opcode == FUSE_RELEASE ? 0 : -ENOSYS, NULL, 0, NULL, 0);
        }
    }
    err(1, "CUSE");
}
