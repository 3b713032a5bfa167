package girderwatch.testing;

import java.util.ArrayList;
import java.util.List;

/** How the tests start Chromium. */
public final class Chromium {
    private Chromium() {}

    /** The flags for a browser with no window that makes no connection of its own, and then these others. */
    public static List<String> flags(String... others) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        flags.addAll(List.of(others));
        return flags;
    }
}
