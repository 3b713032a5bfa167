package girderwatch.bridge.ads131m04;

import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.emulator.SpiBoard;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;

/** An ADS131M04 at 8.192 MHz, with its answers one frame late and its FIFO of two. */
public final class Ads131m04Emulator extends SpiBoard {
    private static final int STATUS = -1;

    private final DoubleUnaryOperator excitationVolts;
    private final int[] registers = new int[5];
    private final Queue<Double> fifo = new ArrayDeque<>();
    private final int[] in = new int[18];
    private final int[] out = new int[18];
    private final int[] codes = new int[4];
    private int position;
    private int response;
    private double busyUntil;
    private double restartedAt;
    private long conversions;

    /** @param excitationVolts by the time in seconds */
    public Ads131m04Emulator(GaugeBridges bridges, DoubleUnaryOperator excitationVolts) {
        super(bridges, 25e6);
        this.excitationVolts = excitationVolts;
        reset();
    }

    @Override
    public void reset() {
        System.arraycopy(new int[] {0x2403, 0x0500, 0x0510, 0x0F0E, 0x0000}, 0, registers, 0, 5);
        response = 0xFF24;
        halted = false;
        fifo.clear();
        restart();
    }

    int register(int address) {
        return registers[address];
    }

    private void restart() {
        restartedAt = time.seconds();
        conversions = 0;
    }

    @Override
    protected int shift(int value) {
        require(position < 18, "a frame has 18 bytes");
        if (position == 0) {
            require(time.seconds() >= busyUntil, "wait 5 µs after a reset");
            loadFrame();
        }
        in[position] = value;
        return out[position++];
    }

    private void loadFrame() {
        double period = 2.0 * (128 << (registers[3] >> 2 & 7)) / 8.192e6 / oscillator;
        long done = (long) ((time.seconds() - restartedAt) / period);
        for (conversions = Math.max(conversions, done - 2); !halted && conversions < done; conversions++) {
            fifo.add(restartedAt + (double) (conversions + 1) * period);
            if (fifo.size() > 2) {
                fifo.remove();
            }
        }
        Double at = fifo.poll();
        Arrays.fill(out, 0);
        put(0, response == STATUS ? (registers[2] & 0x0700) | (at == null ? 0 : 0x0F) : response);
        for (int channel = 0; channel < 4; channel++) {
            if (at != null) {
                codes[channel] = convert(channel, at, at - restartedAt < 2.5 * period);
            }
            put(3 + 3 * channel, codes[channel] >> 8);
            out[5 + 3 * channel] = codes[channel] & 0xFF;
        }
        put(15, crc(out, 15));
        out[3] ^= at == null ? 0 : damage();
    }

    private int convert(int channel, double at, boolean unsettled) {
        double volts = bridges.ratio(channel, at) * excitationVolts.applyAsDouble(at) * (unsettled ? 0.5 : 1);
        return (int) quantise(volts * (1 << (registers[4] >> (4 * channel) & 7)) / 1.2, 24);
    }

    private void put(int at, int word) {
        out[at] = word >> 8 & 0xFF;
        out[at + 1] = word & 0xFF;
    }

    /** Bit by bit, as the data sheet defines it. */
    static int crc(int[] bytes, int length) {
        int crc = 0xFFFF;
        for (int bit = 0; bit < 8 * length; bit++) {
            int feedback = (crc >> 15 ^ bytes[bit / 8] >> (7 - bit % 8)) & 1;
            crc = (crc << 1 ^ feedback * 0x1021) & 0xFFFF;
        }
        return crc;
    }

    @Override
    protected void released() {
        require(position == 18, "always clock whole frames");
        position = 0;
        int command = in[0] << 8 | in[1];
        int address = command >> 7 & 0x3F;
        if (command == 0) {
            response = STATUS;
        } else if (command == 0x0011) {
            reset();
            busyUntil = time.seconds() + 5e-6;
        } else if (command == 0x0655) {
            response = command;
        } else if ((command & 0xE07F) == 0xA000) {
            response = registers[address];
        } else {
            require((command & 0xE07F) == 0x6000 && address >= 2, "command " + command + " is known");
            registers[address] = in[3] << 8 | in[4];
            require((registers[2] & 0x3B00) == 0x0100, "this emulator has 24-bit words and the CCITT CRC");
            response = 0x4000 | address << 7;
            restart();
        }
    }
}
