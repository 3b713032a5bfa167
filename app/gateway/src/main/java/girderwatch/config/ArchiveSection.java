package girderwatch.config;

import girderwatch.config.yaml.ConfigNode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code archive} section: how much of the disk raw samples may take. */
final class ArchiveSection {
    private static final long DEFAULT_BYTES = 2_000_000_000L;
    private static final long MIN_BYTES = 16_000;
    private static final Pattern SIZE =
            Pattern.compile("(\\d+(?:\\.\\d+)?) *(?:([kmgt])(i?))?b", Pattern.CASE_INSENSITIVE);

    private ArchiveSection() {}

    /** In bytes; 0 for no archive. */
    static long parse(ConfigNode section) {
        if (section.present() && !section.isMap()) {
            return List.of("on", "true").contains(section.oneOf(List.of("on", "off", "true", "false")))
                    ? DEFAULT_BYTES
                    : 0;
        }
        ConfigNode size = section.allow("size").get("size");
        if (!size.present()) {
            return DEFAULT_BYTES;
        }
        Matcher parts = SIZE.matcher(size.text().strip());
        if (!parts.matches()) {
            throw size.error("'" + size.text() + "' is not a size with its unit, such as 2 GB or 500 MB");
        }
        int power =
                parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
        double bytes = Double.parseDouble(parts.group(1))
                * Math.pow("i".equalsIgnoreCase(parts.group(3)) ? 1024 : 1000, power);
        if (bytes > 0 && bytes < MIN_BYTES) {
            throw size.error("must be at least 16 kB; 'archive: off' keeps no raw samples");
        }
        return (long) bytes;
    }
}
