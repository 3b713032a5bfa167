package girderwatch.bridge.bus;

import com.sun.jna.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** An output line that starts high, through version 2 of the requests of {@code linux/gpio.h} (Linux 5.10 and later). */
final class GpioOutput implements SelectedChip.Line {
    private static final int GPIO_GET_CHIPINFO_IOCTL = 0x8044B401;
    private static final int GPIO_V2_GET_LINE_IOCTL = 0xC250B407;
    private static final int GPIO_V2_LINE_SET_VALUES_IOCTL = 0xC010B40F;
    private static final long FLAG_OUTPUT = 1 << 3;
    private static final int ATTRIBUTE_OUTPUT_VALUES = 2;

    private static final int MAX_CHIPS = 64;

    // The layout of struct gpiochip_info.
    private static final int LABEL = 32;
    private static final int INFO_BYTES = 68;

    // The layout of struct gpio_v2_line_request, which is the same for 32 and 64 bits.
    private static final int OFFSETS = 0;
    private static final int CONSUMER = 256;
    private static final int FLAGS = 288;
    private static final int NUM_ATTRS = 296;
    private static final int ATTRIBUTE_ID = 320;
    private static final int ATTRIBUTE_VALUES = 328;
    private static final int ATTRIBUTE_MASK = 336;
    private static final int NUM_LINES = 560;
    private static final int FD = 588;
    private static final int REQUEST_BYTES = 592;

    private final int descriptor;

    /** A struct gpio_v2_line_values: the levels, and then the mask of the lines to set. */
    private final Memory values = new Memory(2L * Long.BYTES);

    GpioOutput(int gpio) throws IOException {
        Path chip = headerChip();
        int chipDescriptor = Libc.openDevice(chip);
        try (Memory request = new Memory(REQUEST_BYTES)) {
            request.clear();
            request.setInt(OFFSETS, gpio);
            request.setString(CONSUMER, "girderwatch");
            request.setLong(FLAGS, FLAG_OUTPUT);
            request.setInt(NUM_ATTRS, 1);
            request.setInt(ATTRIBUTE_ID, ATTRIBUTE_OUTPUT_VALUES);
            request.setLong(ATTRIBUTE_VALUES, 1);
            request.setLong(ATTRIBUTE_MASK, 1);
            request.setInt(NUM_LINES, 1);
            Libc.control(chipDescriptor, GPIO_V2_GET_LINE_IOCTL, request, "cannot take GPIO " + gpio + " of " + chip);
            descriptor = request.getInt(FD);
        } finally {
            Libc.close(chipDescriptor);
        }
        values.setLong(Long.BYTES, 1);
    }

    @Override
    public void set(boolean high) throws IOException {
        values.setLong(0, high ? 1 : 0);
        Libc.control(descriptor, GPIO_V2_LINE_SET_VALUES_IOCTL, values, "cannot move the chip select");
    }

    /** The controller of a Raspberry Pi's header, whose number differs between models; or a machine's only controller. */
    private static Path headerChip() throws IOException {
        List<Path> chips = IntStream.range(0, MAX_CHIPS)
                .mapToObj(number -> Path.of("/dev/gpiochip" + number))
                .filter(Files::exists)
                .toList();
        if (chips.size() == 1) {
            return chips.get(0);
        }
        for (Path chip : chips) {
            if (label(chip).startsWith("pinctrl-")) {
                return chip;
            }
        }
        throw new IOException("none of this machine's " + chips.size() + " GPIO controllers is a Raspberry Pi's;"
                + " use 'chip-select: hardware' and 'hold-high: []'");
    }

    private static String label(Path chip) throws IOException {
        int descriptor = Libc.openDevice(chip);
        try (Memory info = new Memory(INFO_BYTES)) {
            Libc.control(descriptor, GPIO_GET_CHIPINFO_IOCTL, info, "cannot identify " + chip);
            return info.getString(LABEL);
        } finally {
            Libc.close(descriptor);
        }
    }
}
