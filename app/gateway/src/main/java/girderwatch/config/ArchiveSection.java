package girderwatch.config;

import girderwatch.config.yaml.ConfigNode;
import java.util.List;

/** The {@code archive} section: how much of the disk raw samples may take. */
final class ArchiveSection {
    private static final long DEFAULT_BYTES = 2_000_000_000L;
    private static final long MIN_BYTES = 16_000;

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
        long bytes = size.bytes();
        if (bytes > 0 && bytes < MIN_BYTES) {
            throw size.error("must be at least 16 kB; 'archive: off' keeps no raw samples");
        }
        return bytes;
    }
}
