package girderwatch.common;

/** Writes metrics in Prometheus's text format, one family after another. Every name starts with {@code girderwatch_}. */
public final class PrometheusText {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final StringBuilder text = new StringBuilder();
    private String name = "";

    public void gauge(String suffix, String help) {
        family(suffix, "gauge", help);
    }

    public void counter(String suffix, String help) {
        family(suffix, "counter", help);
    }

    /** A sample of the latest family; the labels are names and values in turn. */
    public void add(double value, String... labels) {
        text.append(name);
        for (int i = 0; i < labels.length; i += 2) {
            String escaped =
                    labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            text.append(i == 0 ? '{' : ',')
                    .append(labels[i])
                    .append("=\"")
                    .append(escaped)
                    .append('"');
        }
        text.append(labels.length > 0 ? "} " : " ").append(number(value)).append('\n');
    }

    public String text() {
        return text.toString();
    }

    private void family(String suffix, String type, String help) {
        name = "girderwatch_" + suffix;
        text.append("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(name, help, type));
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "+Inf" : "-Inf";
        }
        return value == (double) (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
