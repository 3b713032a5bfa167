package girderwatch.store.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;

/**
 * The stored form of some trains' figures: the lists of names that they use, all their damages, all their ranges, the
 * rest train by train, and a CRC-32. It is not compressed,
 * since it exists to be read quickly.
 */
final class FigureBlock {
    private static final int TRAIN_BYTES = 3 * Long.BYTES + Float.BYTES + Double.BYTES + 3;
    private static final int DETAIL_BYTES = Double.BYTES + Integer.BYTES;

    /** A passage gives its ranges to a thousandth of an MPa. A negative number of steps is an unknown range. */
    private static final double STEPS_PER_MPA = 1000;

    private FigureBlock() {}

    /** The trains may have up to 127 different lists of names. */
    static byte[] write(List<TrainFigures> trains) {
        List<String> names = trains.stream().map(FigureBlock::names).distinct().toList();
        byte[] text = String.join("\n", names).getBytes(UTF_8);
        int values = trains.stream().mapToInt(train -> train.damage().length).sum();
        ByteBuffer out = ByteBuffer.allocate(
                        text.length + TRAIN_BYTES * trains.size() + DETAIL_BYTES * values + 3 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(text.length).put(text).putInt(values);
        trains.forEach(train -> Arrays.stream(train.damage()).forEach(out::putDouble));
        trains.forEach(train -> Arrays.stream(train.maxRangeMpa())
                .forEach(range -> out.putInt(range >= 0 ? (int) Math.rint(range * STEPS_PER_MPA) : -1)));
        for (TrainFigures train : trains) {
            TrainFigures.Label label = train.label();
            out.put((byte) names.indexOf(names(train)))
                    .putLong(label.seq())
                    .putLong(label.number())
                    .putLong(label.startMillis())
                    .put((byte) (label.clockSet() ? 1 : 0));
            out.putFloat((float) train.motion().speedKmh())
                    .put(Objects.requireNonNullElse(train.motion().direction(), 0)
                            .byteValue());
            out.putDouble(train.weighed() > 0 ? train.grossTonnes() : Double.NaN);
        }
        return out.putInt(checksum(out.array())).array();
    }

    /**
     * Gives each train, or returns false if the bytes are damaged.
     *
     * @param renamed the present ids of details, from their stored ones
     */
    static boolean read(byte[] bytes, UnaryOperator<List<String>> renamed, Consumer<TrainFigures> action) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 2 * Integer.BYTES || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            return false;
        }
        byte[] text = new byte[in.getInt()];
        in.get(text);
        List<List<String>> names = new String(text, UTF_8)
                .lines()
                .map(line -> List.of(line.split("/", -1)))
                .toList();
        List<List<String>> details = names.stream()
                .map(line -> renamed.apply(line.subList(2, line.size())))
                .toList();
        double[] damages = new double[in.getInt()];
        int[] ranges = new int[damages.length];
        in.asDoubleBuffer().get(damages);
        in.position(in.position() + Double.BYTES * damages.length).asIntBuffer().get(ranges);
        in.position(in.position() + Integer.BYTES * ranges.length);
        int next = 0;
        while (in.remaining() > Integer.BYTES) {
            int line = in.get();
            String track = names.get(line).get(1);
            var label = new TrainFigures.Label(
                    in.getLong(), names.get(line).get(0), in.getLong(), in.getLong(), in.get() != 0);
            double speed = in.getFloat();
            int direction = in.get();
            double tonnes = in.getDouble();
            double[] damage =
                    Arrays.copyOfRange(damages, next, next + details.get(line).size());
            double[] range = new double[damage.length];
            for (int i = 0; i < damage.length; i++, next++) {
                range[i] = ranges[next] < 0 ? Double.NaN : ranges[next] / STEPS_PER_MPA;
            }
            boolean weighed = !Double.isNaN(tonnes);
            var motion =
                    new TrainFigures.Motion(speed, direction == 0 ? null : direction, track.isEmpty() ? null : track);
            action.accept(new TrainFigures(
                    label, motion, 1, weighed ? 1 : 0, weighed ? tonnes : 0, details.get(line), damage, range));
        }
        return true;
    }

    /** The source, the track and the details. No id holds a slash. */
    private static String names(TrainFigures train) {
        List<String> names = new ArrayList<>(List.of(
                train.label().source(),
                Objects.requireNonNullElse(train.motion().track(), "")));
        names.addAll(train.detailIds());
        return String.join("/", names);
    }

    private static int checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) sum.getValue();
    }
}
