package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Pattern;

/** The topics of one site. The configuration admits no id with a {@code /}, {@code +} or {@code #}. */
public record Topics(String site) {
    /** The first level of every site's topics. */
    public static final String ROOT = "girderwatch";

    /** Paho 1.2.5 takes every character from U+FDD0 up for invalid, such as a full-width digit, and drops the connection. */
    private static final Pattern REFUSED = Pattern.compile("[\\p{Cc}\\x{FDD0}-\\x{10FFFF}]");

    private static final Pattern ESCAPED = Pattern.compile("(?:%[89A-F][0-9A-F])++");

    public Topics {
        level(site);
    }

    /** The topic at this path under the site. */
    public String of(String path) {
        return escape(ROOT + "/" + site + "/" + path);
    }

    public String detail(String id) {
        return of("details/" + level(id));
    }

    public BrokerMessage status(boolean online) {
        return BrokerMessage.of(of("status"), "{\"online\": " + online + "}", true);
    }

    /** Undoes {@link #escape}. No ASCII comes of it, and so no further level. */
    public static String unescape(String topic) {
        return ESCAPED.matcher(topic).replaceAll(bytes -> URLDecoder.decode(bytes.group(), UTF_8));
    }

    /** A topic or client id with each character that Paho refuses written as in a URL. No id holds a {@code %}. */
    public static String escape(String name) {
        return REFUSED.matcher(name).replaceAll(refused -> URLEncoder.encode(refused.group(), UTF_8));
    }

    public static boolean isRefused(String topic) {
        return REFUSED.matcher(topic).find();
    }

    private static String level(String id) {
        if (id.isEmpty() || id.chars().anyMatch(c -> c == '/' || c == '+' || c == '#' || Character.isISOControl(c))) {
            throw new IllegalArgumentException("'" + id + "' cannot be a level of a topic");
        }
        return id;
    }
}
