package girderwatch.fatigue.forecast;

import girderwatch.fatigue.rainflow.CycleSink;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Cycles by range and mean. Immutable. */
public final class Spectrum {
    public static final Spectrum EMPTY = new Spectrum(new double[0]);

    private final double[] rows;

    private Spectrum(double[] rows) {
        this.rows = rows;
    }

    public static Spectrum of(double min, double max, double count) {
        return new Spectrum(new double[] {min, max, count});
    }

    public static Spectrum fromBytes(byte[] bytes) {
        double[] rows = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(rows);
        return new Spectrum(rows);
    }

    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(rows.length * Double.BYTES);
        bytes.asDoubleBuffer().put(rows);
        return bytes.array();
    }

    public Spectrum plus(Spectrum other) {
        double[] both = Arrays.copyOf(rows, rows.length + other.rows.length);
        System.arraycopy(other.rows, 0, both, rows.length, other.rows.length);
        return new Spectrum(both);
    }

    public void forEach(CycleSink sink) {
        for (int i = 0; i < rows.length; i += 3) {
            sink.accept(rows[i], rows[i + 1], rows[i + 2]);
        }
    }
}
