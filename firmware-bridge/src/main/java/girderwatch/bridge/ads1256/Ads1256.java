package girderwatch.bridge.ads1256;

import girderwatch.bridge.bus.SpiPort;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.PacedScans;
import girderwatch.bridge.scan.PinPair;
import java.io.IOException;
import java.util.Arrays;

/**
 * Drives an ADS1256 (TI SBAS288). Volts = code × 2 Vref / (gain × (2^23 − 1)).
 *
 * <p>A result that is read while the chip updates it is invalid, and there is no checksum to show that. So the driver
 * restarts the conversion, reads the held result while the next one settles, and keeps it only if the clock shows that it
 * was quick enough. The data sheet switches the multiplexer at that restart. Were Linux to pause the driver there, one gauge
 * would get another's reading, so this driver switches afterwards. Each poll for data also compares the chip's settings with
 * what they should be.
 */
final class Ads1256 implements PacedScans.Multiplexer {
    private static final byte WAKEUP = 0x00;
    private static final byte RDATA = 0x01;
    private static final byte SDATAC = 0x0F;
    private static final byte RREG = 0x10;
    private static final byte WREG = 0x50;
    private static final byte SELFCAL = (byte) 0xF0;
    private static final byte SYNC = (byte) 0xFC;
    private static final byte RESET = (byte) 0xFE;

    /** The first four registers are STATUS, MUX, ADCON and DRATE. */
    private static final int REGISTERS = 4;

    private static final int MUX = 1;
    private static final int CHIP_ID = 0x30;
    /** Without the buffer a 350 Ω bridge reads 7% low. */
    private static final int BUFFER_ON = 0x02;

    private static final int NOT_READY = 0x01;

    /** Covers t6 (50 clocks), the pause between a command and its reply. */
    private static final double REPLY_PAUSE_SECONDS = 7e-6;

    /** Covers t11 (at most 24 clocks), the pause after any other transfer. */
    private static final double PAUSE_SECONDS = 3.5e-6;

    /** The part of the settling time in which a read must end: the data sheet rounds that time, and the update takes some. */
    private static final double SAFE_PART = 0.9;

    private static final int READ_ATTEMPTS = 20;

    private static final double PATIENCE_SECONDS = 0.05;

    private final Ads1256Settings settings;
    private final SpiPort spi;
    private final Ticker ticker;
    private final int[] muxes;
    private final double ratioPerCode;
    private final byte[] expected;
    private final byte[] buffer = new byte[2 + REGISTERS];
    private long settledAt;

    Ads1256(Ads1256Settings settings, SpiPort spi, Ticker ticker) {
        this.settings = settings;
        this.spi = spi;
        this.ticker = ticker;
        this.muxes = settings.inputs().scanned().stream().mapToInt(PinPair::mux).toArray();
        this.ratioPerCode =
                2 * settings.referenceVolts() / (settings.gain() * (0x1p23 - 1)) / settings.excitationVolts();
        this.expected = new byte[] {
            CHIP_ID | BUFFER_ON,
            (byte) muxes[0],
            (byte) ConverterCodes.gainCode(settings.gain(), 64),
            (byte) settings.dataRate().code()
        };
    }

    void start() throws IOException {
        ticker.sleep(0.03); // the crystal starts
        alone(SDATAC);
        alone(RESET);
        ticker.sleep(0.005); // a reset ends with a calibration
        spi.select();
        try {
            readRegisters();
            if ((buffer[0] & 0xF0) != CHIP_ID) {
                throw new IOException("no ADS1256 answers on "
                        + settings.wiring().device() + ": check the board, its power and the chip select");
            }
            buffer[0] = WREG;
            buffer[1] = REGISTERS - 1;
            System.arraycopy(expected, 0, buffer, 2, REGISTERS);
            transfer(2 + REGISTERS);
            send(SELFCAL);
        } finally {
            spi.deselect();
        }
        ticker.sleep(0.002 + 4 * settings.dataRate().settleSeconds());
        settledAt = ticker.nanos();
    }

    /** The start has checked the ID, which holds no revision. */
    @Override
    public String identity() {
        return "ADS1256";
    }

    @Override
    public void scan(double[] values) throws IOException {
        for (int i = 0; i < muxes.length; i++) {
            ticker.sleepUntil(settledAt);
            spi.select();
            try {
                awaitResult();
                int code = readBeforeNextUpdate();
                if (!stillThere(code)) {
                    throw lost();
                }
                values[i] = ConverterCodes.scaled(code, 24, ratioPerCode);
                if (muxes.length > 1) {
                    switchTo(muxes[(i + 1) % muxes.length]);
                }
            } finally {
                spi.deselect();
            }
        }
    }

    private int readBeforeNextUpdate() throws IOException {
        double settleSeconds = settings.dataRate().settleSeconds();
        for (int attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
            send(SYNC);
            long safeUntil = ticker.after(SAFE_PART * settleSeconds);
            buffer[0] = WAKEUP;
            buffer[1] = RDATA;
            ask(3);
            if (!ticker.passed(safeUntil)) {
                settledAt = ticker.after(settleSeconds);
                return ConverterCodes.signed(buffer, 0, 3);
            }
        }
        throw new IOException(
                "this machine cannot read the ADS1256 between two conversions: lower the rate or data-rate");
    }

    private void awaitResult() throws IOException {
        long deadline = ticker.after(PATIENCE_SECONDS);
        int garbled = 0;
        while (true) {
            boolean late = ticker.passed(deadline);
            readRegisters();
            boolean ready = (buffer[0] & NOT_READY) == 0;
            if (!settingsKept()) {
                if (++garbled == 3) {
                    throw lost();
                }
            } else if (ready) {
                return;
            } else if (late) {
                throw new IOException("the ADS1256 has stopped converting");
            }
            ticker.sleep(0.1 / settings.dataRate().hz());
        }
    }

    /** All zeros or all ones are also what a chip gives that was unplugged or reset since the poll. */
    private boolean stillThere(int code) throws IOException {
        if (code != 0 && code != -1) {
            return true;
        }
        readRegisters();
        return settingsKept();
    }

    private static IOException lost() {
        return new IOException("the ADS1256 was reset or unplugged: check the board and its power supply");
    }

    private boolean settingsKept() {
        return (buffer[0] & ~NOT_READY) == expected[0] && Arrays.equals(buffer, 1, REGISTERS, expected, 1, REGISTERS);
    }

    private void switchTo(int mux) throws IOException {
        expected[MUX] = (byte) mux;
        buffer[0] = WREG + MUX;
        buffer[1] = 0;
        buffer[2] = (byte) mux;
        transfer(3);
        send(SYNC);
        send(WAKEUP);
        settledAt = ticker.after(settings.dataRate().settleSeconds());
    }

    private void readRegisters() throws IOException {
        buffer[0] = RREG;
        buffer[1] = REGISTERS - 1;
        ask(REGISTERS);
    }

    private void alone(byte opcode) throws IOException {
        spi.select();
        try {
            send(opcode);
        } finally {
            spi.deselect();
        }
    }

    private void send(byte opcode) throws IOException {
        buffer[0] = opcode;
        transfer(1);
    }

    /** Sends the two bytes in the buffer, and receives a reply of that length. */
    private void ask(int length) throws IOException {
        spi.transfer(buffer, 2);
        ticker.sleep(REPLY_PAUSE_SECONDS);
        Arrays.fill(buffer, (byte) 0);
        transfer(length);
    }

    private void transfer(int length) throws IOException {
        spi.transfer(buffer, length);
        ticker.sleep(PAUSE_SECONDS);
    }
}
