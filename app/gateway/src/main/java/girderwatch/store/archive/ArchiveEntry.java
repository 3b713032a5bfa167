package girderwatch.store.archive;

import girderwatch.monitor.evidence.RecordingLabel;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a recording's file name says, which is all that is needed to find it and to choose what to drop, as in
 * {@code 000000042-be97f590-train17-3.1e-07-alarm.gwa}.
 *
 * @param serial gives the order, since the clock cannot
 * @param source the hash of the source's id, which may hold letters that a file system refuses
 * @param train the passage's number, or 0 for none
 * @param uncounted whether the store has since gone back to before it, as after a restore
 */
record ArchiveEntry(long serial, String source, long train, double damage, boolean alarm, boolean uncounted) {
    private static final Pattern NAME = Pattern.compile(
            "(\\d{9,18})-(\\p{XDigit}{8})-train(\\d{1,18})-(\\d\\.\\d+e[+-]\\d+)(-alarm)?(-uncounted)?\\.gwa");

    static ArchiveEntry of(long serial, RecordingLabel label) {
        RecordingLabel.Train train = label.train();
        // The damage is rounded as the name has it.
        return parse(new ArchiveEntry(
                                serial,
                                hash(label.source()),
                                train == null ? 0 : train.number(),
                                train == null ? 0 : train.damage(),
                                label.alarm(),
                                false)
                        .name())
                .orElseThrow();
    }

    static Optional<ArchiveEntry> parse(String fileName) {
        return Optional.of(NAME.matcher(fileName))
                .filter(Matcher::matches)
                .map(name -> new ArchiveEntry(
                        Long.parseLong(name.group(1)),
                        name.group(2),
                        Long.parseLong(name.group(3)),
                        Double.parseDouble(name.group(4)),
                        name.group(5) != null,
                        name.group(6) != null));
    }

    String name() {
        return String.format(
                Locale.ROOT,
                "%09d-%s-train%d-%.3e%s%s.gwa",
                serial,
                source,
                train,
                damage,
                alarm ? "-alarm" : "",
                uncounted ? "-uncounted" : "");
    }

    boolean isOf(String sourceId) {
        return source.equals(hash(sourceId));
    }

    ArchiveEntry asUncounted() {
        return new ArchiveEntry(serial, source, train, damage, alarm, true);
    }

    private static String hash(String sourceId) {
        return HexFormat.of().toHexDigits(sourceId.hashCode());
    }
}
