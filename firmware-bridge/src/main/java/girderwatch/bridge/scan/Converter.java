package girderwatch.bridge.scan;

import java.util.OptionalLong;

/** A chip that has been set up. */
public interface Converter {
    /** Its type and revision, as its registers give them. */
    String identity();

    /** How many transfers have failed their checksum; empty if the chip sends none. */
    default OptionalLong checksumErrors() {
        return OptionalLong.empty();
    }
}
