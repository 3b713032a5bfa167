package girderwatch.bridge.nau7802;

import girderwatch.bridge.bus.I2cPort;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.PacedScans;
import girderwatch.bridge.scan.PolledScans;
import java.io.IOException;
import java.util.List;

/**
 * Drives a NAU7802 (Nuvoton data sheet 1.7). Vout / Vex = code / (gain × 2^24). One input is polled as the chip
 * converts; two are read in turn.
 */
final class Nau7802 implements PolledScans.Chip, PacedScans.Multiplexer {
    private static final int PU_CTRL = 0x00;
    private static final int CTRL1 = 0x01;
    private static final int CTRL2 = 0x02;
    private static final int RESULT = 0x12;
    private static final int ADC = 0x15;
    private static final int REVISION = 0x1F;

    private static final int RESET = 0x01;
    private static final int DIGITAL_ON = 0x02;
    private static final int ANALOG_ON = 0x04;
    private static final int POWERED_UP = 0x08;
    private static final int START = 0x10;
    private static final int READY = 0x20;
    private static final int INTERNAL_LDO = 0x80;
    private static final int RUNNING = INTERNAL_LDO | ANALOG_ON | DIGITAL_ON;

    private static final int CALIBRATE = 0x04;
    private static final int CALIBRATION_FAILED = 0x08;

    /** The sixth conversion after a switch is the first that has settled. */
    private static final int SETTLING_CONVERSIONS = 6;

    private static final double SLOWEST_OSCILLATOR = 0.97;

    private final Nau7802Settings settings;
    private final I2cPort i2c;
    private final Ticker ticker;
    private final List<Integer> inputs;
    private final double conversionSeconds;
    private final byte[] buffer = new byte[3];
    private long settledAt;

    Nau7802(Nau7802Settings settings, I2cPort i2c, Ticker ticker) {
        this.settings = settings;
        this.i2c = i2c;
        this.ticker = ticker;
        this.inputs = settings.inputs().scanned();
        double conversionHz = inputs.size() > 1 ? Nau7802Settings.FASTEST_HZ : settings.rateHz();
        this.conversionSeconds = 1 / (SLOWEST_OSCILLATOR * conversionHz);
    }

    void start() throws IOException {
        if ((read(REVISION) & 0x0F) != 0x0F) {
            throw new IOException("the chip at address 0x2A of I2C bus " + settings.bus() + " is not a NAU7802");
        }
        i2c.write(PU_CTRL, RESET);
        i2c.write(PU_CTRL, DIGITAL_ON);
        await(PU_CTRL, POWERED_UP, POWERED_UP, 0.1, "does not power up");
        // The regulator's voltage is set before it is switched on.
        int ctrl1 = Nau7802Settings.ldoCode(settings.excitationVolts()) << 3
                | ConverterCodes.gainCode(settings.gain(), 128);
        i2c.write(CTRL1, ctrl1);
        i2c.write(PU_CTRL, RUNNING);
        i2c.write(CTRL2, ctrl2(0));
        i2c.write(ADC, 0x30); // chopper clock off
        i2c.write(PU_CTRL, RUNNING | START);
        ticker.sleep(0.25);
        i2c.write(CTRL2, ctrl2(0) | CALIBRATE);
        await(CTRL2, CALIBRATE, 0, 1, "does not finish its calibration");
        if ((read(CTRL2) & CALIBRATION_FAILED) != 0) {
            throw new IOException("the NAU7802 failed its calibration");
        }
        if (read(CTRL1) != ctrl1 || read(CTRL2) != ctrl2(0)) {
            throw new IOException("the NAU7802 does not keep its settings");
        }
        ticker.sleep(SETTLING_CONVERSIONS * conversionSeconds);
        i2c.read(RESULT, buffer, 3);
        settledAt = ticker.nanos();
    }

    /** The start has checked the revision register, which tells no more. */
    @Override
    public String identity() {
        return "NAU7802";
    }

    @Override
    public boolean poll(double[] values) throws IOException {
        if (!ready()) {
            return false;
        }
        values[0] = result();
        return true;
    }

    @Override
    public void scan(double[] values) throws IOException {
        for (int i = 0; i < inputs.size(); i++) {
            ticker.sleepUntil(settledAt);
            // A chip that halted just after the switch still flags the other input's result, so drop what it holds.
            i2c.read(RESULT, buffer, 3);
            long deadline = ticker.after(0.1);
            for (boolean late = false; !ready(); late = ticker.passed(deadline)) {
                if (late) {
                    throw new IOException("the NAU7802 has stopped converting");
                }
                ticker.sleep(conversionSeconds / 10);
            }
            values[i] = result();
            i2c.write(CTRL2, ctrl2((i + 1) % inputs.size()));
            settledAt = ticker.after((SETTLING_CONVERSIONS - 1) * conversionSeconds);
        }
    }

    private boolean ready() throws IOException {
        int control = read(PU_CTRL);
        if ((control & (RUNNING | RESET)) != RUNNING) {
            throw new IOException("the NAU7802 was reset: check its power supply");
        }
        return (control & READY) != 0;
    }

    private double result() throws IOException {
        i2c.read(RESULT, buffer, 3);
        int code = ConverterCodes.signed(buffer, 0, 3);
        if (code == 0 || code == -1) {
            ready(); // throws if these are the bytes of a chip that was reset or unplugged since the poll
        }
        return ConverterCodes.scaled(code, 24, 1 / (settings.gain() * 0x1p24));
    }

    private int ctrl2(int place) {
        return (inputs.get(place) - 1) << 7 | Nau7802Settings.rateCode(inputs.size(), settings.rateHz()) << 4;
    }

    private void await(int register, int mask, int value, double seconds, String failure) throws IOException {
        long deadline = ticker.after(seconds);
        for (boolean late = false; (read(register) & mask) != value; late = ticker.passed(deadline)) {
            if (late) {
                throw new IOException("the NAU7802 " + failure);
            }
            ticker.sleep(1e-3);
        }
    }

    private int read(int register) throws IOException {
        i2c.read(register, buffer, 1);
        return buffer[0] & 0xFF;
    }
}
