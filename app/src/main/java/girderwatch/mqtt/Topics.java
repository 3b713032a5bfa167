package girderwatch.mqtt;

/** The topics of one site. The configuration admits no id with a {@code /}, {@code +} or {@code #}. */
public record Topics(String site) {
    /** The first level of every site's topics. */
    public static final String ROOT = "girderwatch";

    public Topics {
        level(site);
    }

    /** The topic at this path under the site. */
    String of(String path) {
        return ROOT + "/" + site + "/" + path;
    }

    String detail(String id) {
        return of("details/" + level(id));
    }

    Message status(boolean online) {
        return Message.of(of("status"), "{\"online\": " + online + "}", true);
    }

    private static String level(String id) {
        if (id.isEmpty() || id.chars().anyMatch(c -> c == '/' || c == '+' || c == '#' || Character.isISOControl(c))) {
            throw new IllegalArgumentException("'" + id + "' cannot be a level of a topic");
        }
        return id;
    }
}
