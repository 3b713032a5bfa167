package girderwatch.bridge.ads131m04;

import girderwatch.bridge.bus.SpiPort;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.PolledScans;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Drives an ADS131M04 (TI SBAS890) in whole frames of six 24-bit words. Volts = code × 1.2 / (gain × 2^23).
 *
 * <p>The answer to a command is the first word of the next frame. While sampling that word is STATUS, which says
 * whether the frame's codes are new.
 */
final class Ads131m04 implements PolledScans.Chip {
    static final int FIFO_DEPTH = 2;

    private static final int NULL = 0x0000;
    private static final int RESET = 0x0011;
    private static final int UNLOCK = 0x0655;
    private static final int WREG = 0x6000;
    private static final int RREG = 0xA000;

    private static final int ID = 0x00;
    private static final int MODE = 0x02;
    private static final int CLOCK = 0x03;
    private static final int GAIN1 = 0x04;

    private static final int WAS_RESET = 0x0400;
    private static final int NEW_DATA = 0x000F;

    private static final int WORD = 3;
    private static final int CRC_AT = 5 * WORD;
    private static final int MAX_BAD_FRAMES = 20;

    private final Ads131m04Settings settings;
    private final SpiPort spi;
    private final Ticker ticker;
    private final int[] channels;
    private final byte[] frame = new byte[6 * WORD];
    private int badFrames;
    private int id;
    private long checksumErrors;

    Ads131m04(Ads131m04Settings settings, SpiPort spi, Ticker ticker) {
        this.settings = settings;
        this.spi = spi;
        this.ticker = ticker;
        this.channels =
                settings.inputs().scanned().stream().mapToInt(Integer::intValue).toArray();
    }

    void start() throws IOException {
        exchange(UNLOCK, 0);
        exchange(RESET, 0);
        ticker.sleep(1e-3);
        id = exchange(NULL, 0) && word(0) == 0xFF24 ? read(ID) : -1;
        if (id >> 8 != 0x24) {
            throw new IOException("no ADS131M04 answers on " + settings.wiring().device()
                    + ": check the board, its power, its clock and the chip select");
        }
        write(MODE, 0x0110); // clears the reset flag; 24-bit words, CCITT CRC
        write(CLOCK, 0x0F02 | Ads131m04Settings.osrCode(settings.clockHz(), settings.rateHz()) << 2);
        write(GAIN1, gains());
        // The first results are unsettled, and unread results fill both slots of the FIFO.
        ticker.sleep(5 / settings.rateHz());
        for (int slot = 0; slot < FIFO_DEPTH; slot++) {
            exchange(NULL, 0);
        }
    }

    @Override
    public String identity() {
        return String.format(Locale.ROOT, "ADS131M04, ID 0x%04X", id);
    }

    @Override
    public OptionalLong checksumErrors() {
        return OptionalLong.of(checksumErrors);
    }

    /** The channel that senses the excitation keeps a gain of 1. */
    private int gains() {
        int gains = 0;
        for (int channel : channels) {
            gains |= ConverterCodes.gainCode(settings.gain(), 128) << (4 * channel);
        }
        return gains;
    }

    /** A damaged frame cannot be read again. It counts as no conversion, so one that it held is reported as missed. */
    @Override
    public boolean poll(double[] values) throws IOException {
        if (!exchange(NULL, 0)) {
            checksumErrors++;
            if (++badFrames == MAX_BAD_FRAMES) {
                throw new IOException("the ADS131M04's frames fail their CRC: check that the board is connected");
            }
            return false;
        }
        badFrames = 0;
        if ((word(0) & WAS_RESET) != 0) {
            throw new IOException("the ADS131M04 was reset: check its power supply");
        }
        if ((word(0) & NEW_DATA) != NEW_DATA) {
            return false;
        }
        double ratioPerCode = Ads131m04Settings.REFERENCE_VOLTS / (settings.gain() * 0x1p23) / excitationVolts();
        for (int i = 0; i < channels.length; i++) {
            values[i] = ConverterCodes.scaled(code(channels[i]), 24, ratioPerCode);
        }
        return true;
    }

    /** NaN when the measured excitation is a fifth off its stated value, as when its supply or sense wire fails. */
    private double excitationVolts() {
        Ads131m04Settings.Sense sense = settings.sense();
        if (sense == null) {
            return settings.excitationVolts();
        }
        double volts = ConverterCodes.scaled(code(sense.channel()), 24, Ads131m04Settings.REFERENCE_VOLTS / 0x1p23)
                * sense.divider();
        return Math.abs(volts / settings.excitationVolts() - 1) < 0.2 ? volts : Double.NaN;
    }

    private void write(int register, int value) throws IOException {
        exchange(WREG | register << 7, value);
        if (read(register) != value) {
            throw new IOException("the ADS131M04 does not keep what is written to its register " + register);
        }
    }

    private int read(int register) throws IOException {
        exchange(RREG | register << 7, 0);
        return exchange(NULL, 0) ? word(0) : -1;
    }

    /** Whether the frame that came back passes its CRC. */
    private boolean exchange(int command, int value) throws IOException {
        Arrays.fill(frame, (byte) 0);
        frame[0] = (byte) (command >> 8);
        frame[1] = (byte) command;
        frame[WORD] = (byte) (value >> 8);
        frame[WORD + 1] = (byte) value;
        spi.exchange(frame, frame.length);
        return crc(frame, CRC_AT) == word(CRC_AT);
    }

    private int word(int at) {
        return ConverterCodes.signed(frame, at, 2) & 0xFFFF;
    }

    private int code(int channel) {
        return ConverterCodes.signed(frame, WORD * (channel + 1), WORD);
    }

    /** CRC-16 with polynomial 0x1021, from 0xFFFF, not reflected. */
    static int crc(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            int x = (crc >> 8 ^ bytes[i]) & 0xFF;
            x ^= x >> 4;
            crc = (crc << 8 ^ x << 12 ^ x << 5 ^ x) & 0xFFFF;
        }
        return crc;
    }
}
