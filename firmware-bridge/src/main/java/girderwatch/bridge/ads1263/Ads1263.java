package girderwatch.bridge.ads1263;

import girderwatch.bridge.bus.SpiPort;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.PacedScans;
import girderwatch.bridge.scan.PinPair;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Drives ADC1 of an ADS1263 or ADS1262 (TI SBAS661). Vout / Vex = code / (gain × 2^31).
 *
 * <p>It polls the status byte rather than DRDY, and uses the checksum rather than the CRC, which the zeros of an absent
 * chip would pass.
 */
final class Ads1263 implements PacedScans.Multiplexer {
    private static final int RESET = 0x06;
    private static final int START1 = 0x08;
    private static final int STOP1 = 0x0A;
    private static final int RDATA1 = 0x12;
    private static final int RREG = 0x20;
    private static final int WREG = 0x40;

    private static final int ID = 0x00;
    private static final int POWER = 0x01;
    private static final int INTERFACE = 0x02;
    private static final int MODE0 = 0x03;
    private static final int MODE1 = 0x04;
    private static final int MODE2 = 0x05;
    private static final int INPMUX = 0x06;
    private static final int REFMUX = 0x0F;

    private static final int NEW_DATA = 0x40;
    private static final int REFERENCE_LOW = 0x10;
    private static final int PGA_ALARMS = 0x0E;
    private static final int WAS_RESET = 0x01;

    private static final double WAKE_SECONDS = 0.02;
    private static final double PATIENCE_SECONDS = 0.05;
    private static final int WRITE_ATTEMPTS = 3;

    private final Ads1263Settings settings;
    private final SpiPort spi;
    private final Ticker ticker;
    private final int[] muxes;
    private final double ratioPerCode;
    private final byte[] buffer = new byte[7];
    private long settledAt;
    private int id;
    private long checksumErrors;

    Ads1263(Ads1263Settings settings, SpiPort spi, Ticker ticker) {
        this.settings = settings;
        this.spi = spi;
        this.ticker = ticker;
        this.muxes = settings.inputs().scanned().stream().mapToInt(PinPair::mux).toArray();
        this.ratioPerCode = 1 / (settings.gain() * 0x1p31);
    }

    void start() throws IOException {
        ticker.sleep(WAKE_SECONDS);
        send(RESET);
        ticker.sleep(1e-3);
        send(STOP1);
        id = read(ID);
        if (id >> 5 > 1 || read(POWER) != 0x11) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "no ADS1263 answers on %s (its ID reads 0x%02X): check the board, its power and the chip select",
                    settings.wiring().device(),
                    id));
        }
        write(POWER, 0x01); // clears the reset flag
        write(INTERFACE, 0x05); // status byte and checksum
        write(MODE0, 0x00); // continuous, no chop, no delay
        write(MODE1, 0x00); // sinc1, no sensor bias
        write(
                MODE2,
                ConverterCodes.gainCode(settings.gain(), 32) << 4
                        | settings.dataRate().code());
        write(INPMUX, muxes[0]);
        write(REFMUX, settings.reference().refmux());
        send(START1);
        ticker.sleep(settings.dataRate().settleSeconds());
        settledAt = ticker.nanos();
    }

    @Override
    public String identity() {
        return (id >> 5 == 1 ? "ADS1263" : "ADS1262") + ", revision " + (id & 0x1F);
    }

    @Override
    public OptionalLong checksumErrors() {
        return OptionalLong.of(checksumErrors);
    }

    /** Reads before it switches, because a write to the multiplexer wipes the result. */
    @Override
    public void scan(double[] values) throws IOException {
        for (int i = 0; i < muxes.length; i++) {
            ticker.sleepUntil(settledAt);
            values[i] = result();
            if (muxes.length > 1) {
                write(INPMUX, muxes[(i + 1) % muxes.length]);
                settledAt = ticker.after(settings.dataRate().settleSeconds());
            }
        }
    }

    /** A damaged result is passed over for the next conversion of the same input. */
    private double result() throws IOException {
        long deadline = ticker.after(PATIENCE_SECONDS);
        for (int polls = 1; ; polls++) {
            boolean late = ticker.passed(deadline);
            send(RDATA1, 7);
            boolean intact = (byte) (buffer[2] + buffer[3] + buffer[4] + buffer[5] + 0x9B) == buffer[6];
            checksumErrors += intact ? 0 : 1;
            int status = buffer[1];
            if (intact && (status & WAS_RESET) != 0) {
                throw new IOException("the ADS1263 was reset: check its power supply");
            }
            if (intact && (status & NEW_DATA) != 0) {
                return ratio(status, ConverterCodes.signed(buffer, 2, 4));
            }
            if (late && polls > 3) {
                throw new IOException(
                        intact
                                ? "the ADS1263 has stopped converting"
                                : "the ADS1263's data fail their checksum: check that the board is seated");
            }
            ticker.sleep(0.1 / settings.dataRate().hz());
        }
    }

    private double ratio(int status, int code) {
        if ((status & REFERENCE_LOW) != 0) {
            return Double.NaN;
        }
        if ((status & PGA_ALARMS) != 0) {
            return code < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return ConverterCodes.scaled(code, 32, ratioPerCode);
    }

    /** Reads the register back in the same transfer: a garbled switch would give one gauge another's readings. */
    private void write(int register, int value) throws IOException {
        for (int attempt = 0; attempt < WRITE_ATTEMPTS; attempt++) {
            Arrays.fill(buffer, (byte) 0);
            buffer[0] = (byte) (WREG + register);
            buffer[2] = (byte) value;
            buffer[3] = (byte) (RREG + register);
            spi.exchange(buffer, 6);
            if (buffer[5] == (byte) value) {
                return;
            }
        }
        throw new IOException("the ADS1263 does not keep what is written to its register " + register);
    }

    private int read(int register) throws IOException {
        send(RREG + register, 3);
        return buffer[2] & 0xFF;
    }

    private void send(int opcode) throws IOException {
        send(opcode, 1);
    }

    private void send(int opcode, int length) throws IOException {
        Arrays.fill(buffer, (byte) 0);
        buffer[0] = (byte) opcode;
        spi.exchange(buffer, length);
    }
}
