package girderwatch.bridge.ads1256;

import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.emulator.SpiBoard;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** An ADS1256 at 7.68 MHz with a 2.5 V reference, reading 350 Ω bridges. */
public final class Ads1256Emulator extends SpiBoard {
    private static final double CLOCK = 1 / 7.68e6;
    private static final List<Integer> DRATE = List.of(0xF0, 0xE0, 0xD0, 0xC0, 0xB0, 0xA1, 0x92, 0x82);
    private static final double[] SPS = {30000, 15000, 7500, 3750, 2000, 1000, 500, 100};
    private static final double[] SETTLE_MILLIS = {0.21, 0.25, 0.31, 0.44, 0.68, 1.18, 2.18, 10.18};

    private final double excitationVolts;
    private final int[] registers = new int[11];
    private final Queue<Integer> output = new ArrayDeque<>();
    private int opcode = -1;
    private int address;
    private int toWrite = -1;
    private double busyUntil;
    private double lastByteEnded;
    private boolean synced;
    private int settledMux;
    private boolean calibrated;
    private double firstResultAt;
    private long conversionsSeen;
    private boolean unread;
    private int code;
    private boolean readingResult;

    public Ads1256Emulator(GaugeBridges bridges, double excitationVolts) {
        super(bridges, 1.92e6);
        this.excitationVolts = excitationVolts;
        reset();
    }

    @Override
    public void reset() {
        System.arraycopy(new int[] {0x30, 0x01, 0x20, 0xF0, 0xE0}, 0, registers, 0, 5);
        halted = false;
        synced = false;
        calibrated = true;
        code = 0;
        restart(0.8e-3);
    }

    int register(int address) {
        return registers[address];
    }

    @Override
    protected int shift(int in) {
        require(time.seconds() >= busyUntil - 1e-9, "t6, t11, or the wait for a calibration");
        lastByteEnded = time.seconds() + byteSeconds();
        convert();
        if (!output.isEmpty()) {
            return output.remove();
        }
        readingResult = false;
        if (opcode < 0) {
            command(in);
        } else if (toWrite >= 0) {
            write(in);
        } else if (opcode == 0x50) {
            toWrite = in;
        } else {
            for (int i = address; i <= address + in; i++) {
                output.add(i == 0 && !unread ? registers[0] | 1 : registers[i]);
            }
            opcode = -1;
            pause(50 * CLOCK);
        }
        return 0;
    }

    private void write(int value) {
        calibrated &= address == 1;
        registers[address] = address == 0 ? 0x30 | (value & 0x0E) : value;
        address++;
        if (toWrite-- == 0) {
            opcode = -1;
            pause(4 * CLOCK);
        }
    }

    private void command(int in) {
        switch (in) {
            case 0x0F -> {}
            case 0x00, 0xFF -> {
                if (synced) {
                    synced = false;
                    restart(SETTLE_MILLIS[speed()] / 1e3);
                }
            }
            case 0x01 -> {
                require(calibrated, "calibrate after changing the gain, rate or buffer");
                output.addAll(List.of((code >> 16 & 0xFF) ^ damage(), code >> 8 & 0xFF, code & 0xFF));
                unread = false;
                readingResult = true;
                pause(50 * CLOCK);
            }
            case 0xF0 -> {
                calibrated = true;
                calibrate(0.8e-3 + 3.05 / SPS[speed()]);
            }
            case 0xFC -> {
                synced = true;
                pause(24 * CLOCK);
            }
            case 0xFE -> {
                reset();
                calibrate(0.8e-3);
            }
            default -> {
                opcode = in & 0xF0;
                address = in & 0x0F;
                require(opcode == 0x10 || opcode == 0x50, "opcode " + in + " is known");
            }
        }
    }

    private void calibrate(double seconds) {
        pause(seconds);
        restart(seconds);
        lastByteEnded = time.seconds() + byteSeconds();
    }

    private void pause(double seconds) {
        busyUntil = lastByteEnded + seconds;
    }

    /** The output register keeps the previous input's result until the next one has settled. */
    private void restart(double seconds) {
        settledMux = registers[1];
        firstResultAt = time.seconds() + seconds;
        conversionsSeen = 0;
        unread = false;
    }

    private void convert() {
        long done = (long) Math.floor((time.seconds() - firstResultAt) * SPS[speed()]) + 1;
        if (halted || synced || done <= conversionsSeen) {
            return;
        }
        conversionsSeen = done;
        unread = true;
        double at = firstResultAt + (double) (done - 1) / SPS[speed()];
        // Switched without SYNC, the filter holds some of both inputs.
        double ratio = (bridges.ratio(settledMux >> 4, at) + bridges.ratio(registers[1] >> 4, at)) / 2;
        double loading = (registers[0] & 0x02) == 0 ? 4700 / 5050.0 : 1;
        double volts = ratio * excitationVolts * loading;
        code = (int) quantise(volts * (1 << (registers[2] & 7)) / 5 * (1 - 0x1p-23), 24);
        // What is clocked out across an update of the output register is invalid.
        for (int left = readingResult ? output.size() : 0; left > 0; left--) {
            output.add(output.remove() ^ 0x55);
        }
    }

    private int speed() {
        require(DRATE.contains(registers[3]), "DRATE is one of the data sheet's values");
        return DRATE.indexOf(registers[3]);
    }

    @Override
    protected void released() {
        require(opcode < 0 && output.isEmpty(), "CS stays low through a command and its reply");
        require(time.seconds() >= lastByteEnded + 8 * CLOCK, "CS rises 8 clocks after the last byte");
    }
}
