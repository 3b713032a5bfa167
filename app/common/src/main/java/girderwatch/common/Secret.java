package girderwatch.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;

/** A password, token or key. It prints as stars, so a record that holds one is safe to log. */
public final class Secret {
    private final String value;

    public Secret(String value) {
        this.value = value;
    }

    /** The text itself, for the library that needs it and never for a message. */
    public String reveal() {
        return value;
    }

    /** Compares in a time that does not depend on where the two differ. */
    public boolean matches(String offered) {
        return MessageDigest.isEqual(offered.getBytes(UTF_8), value.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "********";
    }
}
