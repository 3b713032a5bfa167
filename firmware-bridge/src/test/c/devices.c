/*
 * Stands in for the kernel's SPI, GPIO and I2C drivers in a program that preloads it. It decodes each request with the
 * kernel's own headers, and prints what it understood. An SPI transfer gets its bytes back inverted.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SAY(format, ...) dprintf(STDOUT_FILENO, "kernel: " format "\n", __VA_ARGS__)

enum { MAX_DESCRIPTORS = 1024, BUSY_LINE = 4 };
static int line_of[MAX_DESCRIPTORS];

/* The name of a descriptor's file, without its folder. */
static const char *device(int descriptor) {
    static __thread char path[4096];
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    ssize_t length = readlink(link, path, sizeof path - 1);
    path[length < 0 ? 0 : length] = 0;
    return basename(path);
}

static int transfer(const struct spi_ioc_transfer *message) {
    if ((message->tx_buf | message->rx_buf) > UINTPTR_MAX) return errno = EFAULT, -1;
    const uint8_t *sent = (void *)(uintptr_t)message->tx_buf;
    uint8_t *received = (void *)(uintptr_t)message->rx_buf;
    SAY("transfer %u bytes of %u bits at %u Hz, cs_change %u", message->len, message->bits_per_word, message->speed_hz,
        message->cs_change);
    for (unsigned i = 0; i < message->len; i++) received[i] = ~sent[i];
    return message->len;
}

static int take_line(int chip, struct gpio_v2_line_request *line) {
    const struct gpio_v2_line_config_attribute *first = line->config.attrs;
    if (line->offsets[0] == BUSY_LINE) return errno = EBUSY, -1;
    if (line->num_lines != 1 || line->config.flags != GPIO_V2_LINE_FLAG_OUTPUT || line->config.num_attrs != 1
        || first->attr.id != GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) return errno = EINVAL, -1;
    SAY("%s takes line %u of %s, at %llu", line->consumer, line->offsets[0], device(chip), first->attr.values & first->mask);
    line->fd = dup(chip);
    line_of[line->fd % MAX_DESCRIPTORS] = line->offsets[0];
    return 0;
}

static int read_register(const struct i2c_rdwr_ioctl_data *data) {
    if (data->nmsgs != 2 || !(data->msgs[1].flags & I2C_M_RD)) return errno = EINVAL, -1;
    SAY("read %u bytes from register %#x of %#x", data->msgs[1].len, data->msgs[0].buf[0], data->msgs[1].addr);
    for (int i = 0; i < data->msgs[1].len; i++) data->msgs[1].buf[i] = i + 1;
    return data->nmsgs;
}

/* QEMU looks under its root for a file that is opened, but not for one whose status is asked for, as Pi4J does for I2C. */
int stat64(const char *path, struct stat64 *status) {
    int descriptor = open(path, O_PATH);
    if (descriptor < 0) return -1;
    int result = fstat64(descriptor, status);
    close(descriptor);
    return result;
}

int ioctl(int descriptor, unsigned long request, void *argument) {
    const struct gpio_v2_line_values *values = argument;
    switch (request) {
        case SPI_IOC_WR_MODE: SAY("%s in mode %u", device(descriptor), *(uint8_t *)argument); return 0;
        case SPI_IOC_WR_MAX_SPEED_HZ: SAY("%s at %u Hz", device(descriptor), *(uint32_t *)argument); return 0;
        case SPI_IOC_MESSAGE(1): return transfer(argument);
        case GPIO_GET_CHIPINFO_IOCTL:
            strcpy(((struct gpiochip_info *)argument)->label, strcmp(device(descriptor), "gpiochip4") ? "other" : "pinctrl-rp1");
            return 0;
        case GPIO_V2_GET_LINE_IOCTL: return take_line(descriptor, argument);
        case GPIO_V2_LINE_SET_VALUES_IOCTL:
            if (values->mask != 1) return errno = EINVAL, -1;
            SAY("line %d to %llu", line_of[descriptor % MAX_DESCRIPTORS], values->bits);
            return 0;
        case I2C_SLAVE: SAY("%s to address %#x", device(descriptor), (unsigned)(uintptr_t)argument); return 0;
        case I2C_RDWR: return read_register(argument);
        default: return syscall(SYS_ioctl, descriptor, request, argument);
    }
}
