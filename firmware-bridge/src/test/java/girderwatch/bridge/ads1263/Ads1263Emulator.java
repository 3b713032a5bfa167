package girderwatch.bridge.ads1263;

import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.emulator.SpiBoard;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/** ADC1 of an ADS1263, on a board whose bridges are fed from the pins chosen as the reference. */
public final class Ads1263Emulator extends SpiBoard {
    private static final double[] SPS = {100, 400, 1200, 2400, 4800, 7200, 14400, 19200, 38400};
    private static final double[] SINC1_MILLIS = {10.35, 2.855, 1.188, 0.771, 0.563, 0.494, 0.424, 0.337, 0.207};

    private final int[] registers = new int[0x1B];
    private final Queue<Integer> output = new ArrayDeque<>();
    private int opcode = -1;
    private int address;
    private int toWrite = -1;
    private double busyUntil;
    private boolean running;
    private double restartedAt;
    private long conversionsRead;
    private int code;
    private int alarms;
    private boolean garbleMux;

    public Ads1263Emulator(GaugeBridges bridges) {
        super(bridges, 8e6);
        reset();
        busyUntil = 9e-3;
    }

    @Override
    public void reset() {
        Arrays.fill(registers, 0);
        System.arraycopy(new int[] {0x23, 0x11, 0x05, 0x00, 0x80, 0x04, 0x01}, 0, registers, 0, 7);
        registers[0x0C] = 0x40;
        registers[0x0D] = 0xBB;
        running = false;
        halted = false;
        code = 0;
    }

    /** Raises these alarm bits of the status byte. */
    void alarms(int bits) {
        alarms = bits;
    }

    /** The next value written to INPMUX arrives with a wrong bit. */
    void garbleMux() {
        garbleMux = true;
    }

    int register(int address) {
        return registers[address];
    }

    @Override
    protected int shift(int in) {
        require(time.seconds() >= busyUntil, "wait 9 ms after power-up and 8 clocks after a reset");
        if (!output.isEmpty()) {
            require(in == 0, "DIN stays low while the chip answers");
            return output.remove();
        }
        if (opcode < 0) {
            command(in);
        } else if (toWrite >= 0) {
            write(address++, in);
            opcode = toWrite-- == 0 ? -1 : opcode;
        } else if (opcode >= 0x40) {
            toWrite = in;
        } else {
            for (int i = address; i <= address + in; i++) {
                output.add(i < registers.length ? registers[i] : 0);
            }
            opcode = -1;
        }
        return 0;
    }

    private void command(int in) {
        switch (in) {
            case 0x00 -> {}
            case 0x06, 0x07 -> {
                reset();
                busyUntil = time.seconds() + byteSeconds() + 8 / 7.3728e6;
            }
            case 0x08, 0x09 -> {
                running = true;
                restart();
            }
            case 0x0A, 0x0B -> running = false;
            case 0x12, 0x13 -> readData();
            default -> {
                require(in >= 0x20 && in < 0x60, "opcode " + in + " is known");
                opcode = in;
                address = in & 0x1F;
            }
        }
    }

    private void write(int register, int value) {
        require(register > 0 && register < registers.length, "register " + register + " can be written");
        registers[register] = value;
        if (register == 0x06 && garbleMux) {
            garbleMux = false;
            registers[register] ^= 0x20;
        }
        if ((register >= 0x03 && register <= 0x06) || (register >= 0x0D && register <= 0x0F)) {
            restart();
        }
    }

    private void restart() {
        restartedAt = time.seconds();
        conversionsRead = 0;
        code = 0;
    }

    private void readData() {
        require(registers[0x02] == 0x05, "this emulator sends the status byte and the checksum");
        boolean fresh = running && !halted && convert();
        output.add((fresh ? 0x40 : 0) | alarms | (registers[0x01] >> 4 & 1));
        int sum = 0x9B;
        for (int shift = 24; shift >= 0; shift -= 8) {
            sum += code >> shift & 0xFF;
            output.add((code >> shift & 0xFF) ^ (shift == 24 && fresh ? damage() : 0));
        }
        output.add(sum & 0xFF);
    }

    private boolean convert() {
        int rate = (registers[0x05] & 0x0F) - 7;
        require(rate >= 0 && registers[0x04] >> 5 == 0, "FIR exists only to 20 SPS; this emulator has sinc1");
        require((registers[0x04] & 0x1F) == 0, "a sensor bias would offset the bridge");
        require(registers[0x03] == 0 && registers[0x05] >> 7 == 0, "continuous conversion through the PGA");
        require(registers[0x0F] != 0 && registers[0x0F] % 9 == 0, "the reference is the excitation");
        double first = restartedAt + SINC1_MILLIS[rate] / 1e3 / oscillator;
        double period = 1 / SPS[rate] / oscillator;
        long done = (long) Math.floor((time.seconds() - first) / period) + 1;
        if (done <= conversionsRead) {
            return false;
        }
        conversionsRead = done;
        int gain = 1 << (registers[0x05] >> 4 & 7);
        code = (int) quantise(gain * bridges.ratio(registers[0x06] >> 4, first + (double) (done - 1) * period), 32);
        return true;
    }

    @Override
    protected void released() {
        require(opcode < 0 && output.isEmpty(), "raising CS aborts a command");
    }
}
