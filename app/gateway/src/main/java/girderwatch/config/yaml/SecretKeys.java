package girderwatch.config.yaml;

import girderwatch.common.InputException;
import girderwatch.common.Secret;
import girderwatch.records.input.TextDecoding;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a secret called {@code name} from the file that {@code name-file} gives, from the environment variable that
 * {@code name-env} gives, or, with a warning, from the key {@code name} itself. No message quotes it.
 */
public final class SecretKeys {
    private static final int MAX_BYTES = 16_384;

    private SecretKeys() {}

    /** The keys that a section with this secret must allow, after its other keys. */
    public static List<String> keys(String name, String... others) {
        return Stream.concat(Stream.of(others), Stream.of(name + "-file", name + "-env", name))
                .toList();
    }

    /** The secret, or null if the section gives none. */
    public static @Nullable Secret read(ConfigNode section, String name, Consumer<String> warnings) {
        List<String> given =
                keys(name).stream().filter(key -> section.get(key).present()).toList();
        if (given.isEmpty()) {
            return null;
        }
        String key = given.get(0);
        if (given.size() > 1) {
            throw section.get(given.get(1)).error(key + " is given too; keep one of them");
        }
        ConfigNode node = section.get(key);
        if (key.equals(name)) {
            warnings.accept(node.error("the secret stands in the configuration; use " + name + "-file or " + name
                            + "-env, so that the configuration can be shared")
                    .getMessage());
            return notEmpty(node, node.text(), "the value");
        }
        return key.endsWith("-file") ? fromFile(node) : fromEnvironment(node);
    }

    private static Secret fromFile(ConfigNode node) {
        String text;
        try {
            text = TextDecoding.read(node.path(), MAX_BYTES);
        } catch (InputException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() > 1) {
            throw node.error(node.path() + " has " + lines.size() + " lines; it should hold the secret alone");
        }
        return notEmpty(node, String.join("", lines), node.path().toString());
    }

    private static Secret fromEnvironment(ConfigNode node) {
        // What is no variable's name may be the secret itself, typed under the wrong key.
        if (!node.text().matches("[A-Za-z_][A-Za-z0-9_]*")) {
            throw node.error("expected the name of an environment variable, such as GIRDERWATCH_PASSWORD");
        }
        String value = System.getenv(node.text());
        if (value == null) {
            throw node.error("the environment variable " + node.text() + " is not set");
        }
        return notEmpty(node, value, "the environment variable " + node.text());
    }

    private static Secret notEmpty(ConfigNode node, String value, String place) {
        if (value.isEmpty()) {
            throw node.error(place + " is empty");
        }
        return new Secret(value);
    }
}
