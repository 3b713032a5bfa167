package girderwatch.bridge.nau7802;

import girderwatch.bridge.bus.I2cPort;
import girderwatch.bridge.emulator.Board;
import girderwatch.bridge.emulator.GaugeBridges;
import java.io.IOException;
import java.util.Arrays;

/** A NAU7802 on a 100 kHz bus, whose regulator feeds the bridges and the reference. */
public final class Nau7802Emulator extends Board implements I2cPort {
    private static final double[] SPS = {10, 20, 40, 80, 0, 0, 0, 320};

    private final int[] registers = new int[0x20];
    private double poweredAt;
    private double analogAt;
    private double startedAt;
    private double calibratedAt;
    private long conversions;
    private long switchedAt;
    private boolean ready;
    private boolean failCalibration;

    public Nau7802Emulator(GaugeBridges bridges) {
        super(bridges);
        reset();
    }

    @Override
    public void reset() {
        Arrays.fill(registers, 0);
        registers[0x1F] = 0x0F;
        poweredAt = analogAt = startedAt = calibratedAt = Double.POSITIVE_INFINITY;
        ready = false;
        halted = false;
    }

    void failCalibration(boolean fail) {
        failCalibration = fail;
    }

    int register(int address) {
        return registers[address];
    }

    @Override
    public I2cPort i2c(int bus, int address) {
        require(address == 0x2A, "the address is 0x2A");
        return this;
    }

    @Override
    public void read(int register, byte[] values, int length) throws IOException {
        transaction(3 + length);
        require(register < 0x12 || register > 0x14 || (register == 0x12 && length == 3), "read ADCO in one burst");
        for (int i = 0; i < length; i++) {
            values[i] = (byte) registers[register + i];
        }
        if (register == 0x00) {
            values[0] |= (byte) ((ready ? 0x20 : 0) | (time.seconds() >= poweredAt ? 0x08 : 0));
        } else if (register == 0x12) {
            ready = false;
        }
    }

    @Override
    public void write(int register, int value) throws IOException {
        transaction(3);
        int risen = value & ~registers[register];
        if (register == 0x00 && (value & 0x01) != 0) {
            reset();
        } else if (register == 0x00) {
            power(risen);
        } else {
            require(time.seconds() >= poweredAt, "wait for PUR before writing settings");
        }
        if (register == 0x02 && ((value ^ registers[2]) & 0x80) != 0) {
            switchedAt = conversions;
        }
        if (register == 0x02 && (risen & 0x04) != 0) {
            require(time.seconds() >= analogAt + 0.25, "let the regulator settle before calibrating");
            calibratedAt = time.seconds() + 4 / SPS[value >> 4 & 7];
        }
        registers[register] = value;
    }

    private void power(int risen) {
        if ((risen & 0x02) != 0) {
            poweredAt = time.seconds() + 200e-6;
        }
        if ((risen & 0x04) != 0) {
            require(time.seconds() >= poweredAt, "wait for PUR before powering the analog part");
            analogAt = time.seconds();
        }
        if ((risen & 0x10) != 0) {
            require((registers[0] & 0x86) == 0x86, "start with the regulator and both parts powered");
            require(registers[0x15] == 0x30, "turn the chopper clock off");
            require(SPS[registers[2] >> 4 & 7] > 0, "the rate code exists");
            startedAt = time.seconds();
            conversions = 0;
            switchedAt = -6;
        }
    }

    private void transaction(int bytes) throws IOException {
        enterKernel();
        time.advance(bytes * 9 / 100e3);
        if (!plugged) {
            throw new IOException("no acknowledgement");
        }
        if ((registers[2] & 0x04) != 0 && time.seconds() >= calibratedAt) {
            registers[2] = (registers[2] & ~0x0C) | (failCalibration ? 0x08 : 0);
        }
        double rate = SPS[registers[2] >> 4 & 7] * oscillator;
        if (!halted && time.seconds() > startedAt && (long) ((time.seconds() - startedAt) * rate) > conversions) {
            conversions = (long) ((time.seconds() - startedAt) * rate);
            convert(startedAt + (double) conversions / rate);
        }
    }

    /** Until the sixth conversion after a switch, the result holds some of the other input. */
    private void convert(double at) {
        int input = (registers[2] >> 7) + 1;
        double settled = Math.min(1, (double) (conversions - switchedAt) / 6);
        double ratio = bridges.ratio(input, at);
        if (settled < 1) {
            ratio = settled * ratio + (1 - settled) * bridges.ratio(3 - input, at);
        }
        double offset = time.seconds() >= calibratedAt ? 0 : 0.01;
        int code = (int) quantise(2 * ratio * (1 << (registers[1] & 7)) + offset, 24);
        registers[0x12] = code >> 16 & 0xFF;
        registers[0x13] = code >> 8 & 0xFF;
        registers[0x14] = code & 0xFF;
        ready = true;
    }
}
