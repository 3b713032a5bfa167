package girderwatch.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The example sites of the project's {@code config} folder, which the build copies into the jar. */
public final class ExampleConfigs {
    private ExampleConfigs() {}

    /** The text of one, such as {@code demo}. */
    public static String text(String name) {
        try (InputStream in =
                Objects.requireNonNull(ExampleConfigs.class.getResourceAsStream("/" + name + ".yaml"), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
