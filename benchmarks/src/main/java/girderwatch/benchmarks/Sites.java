package girderwatch.benchmarks;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sections of a configuration in which channel {@code c0} feeds detail {@code g0}, and so on. */
final class Sites {
    private Sites() {}

    static String channels(int count, String zero, IntFunction<Object> input) {
        return section(
                "channels", count, c -> "{id: c%s, input: %s, unit: MPa, zero: %s}".formatted(c, input.apply(c), zero));
    }

    /** Each has a curve and a growing corner crack. */
    static String details(int count) {
        return section("details", count, d -> """
                {id: g%s, channel: c%s, dead-load: 1.24 ksi, sn: {curve: "arema:D"},
                     crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                             hole-diameter: 29/32 in, width: 5 in, cracks: 2}}""".formatted(d, d));
    }

    /** An alarm on each detail's stress, with these keys besides. */
    static String stressAlarms(int count, String keys) {
        return section("alarms", count, d -> "{id: a%s, detail: g%s, watch: stress, %s}".formatted(d, d, keys));
    }

    private static String section(String name, int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining("\n  - ", name + ":\n  - ", "\n"));
    }
}
