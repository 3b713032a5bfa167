package girderwatch.notify.transport;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.common.NameHints;
import girderwatch.common.Secret;
import girderwatch.common.Wording;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text with placeholders such as <code>{{text}}</code>. It is filled in one pass, so a value is never read as a placeholder. */
public record MessageTemplate(String text) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{\\s*([\\w.-]+)\\s*}}");
    private static final List<String> NAMES =
            List.of("text", "subject", "site", "link", "alarm", "severity", "message", "action", "secret");

    /** @throws IllegalArgumentException for a placeholder that is not known */
    public MessageTemplate {
        PLACEHOLDER.matcher(text).results().map(match -> match.group(1)).forEach(name -> {
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException(
                        "{{" + name + "}} is not a placeholder; " + NameHints.hint(name, NAMES));
            }
        });
    }

    public boolean usesSecret() {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .anyMatch(match -> match.group(1).equals("secret"));
    }

    /** Fills the placeholders, each with its value as {@code escape} writes it. */
    String fill(Notification notification, @Nullable Secret secret, UnaryOperator<String> escape) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(escape.apply(value(match.group(1), notification, secret))));
    }

    private static String value(String name, Notification notification, @Nullable Secret secret) {
        Optional<AlarmStatus> alarm = Optional.ofNullable(notification.alarm());
        return switch (name) {
            case "text" -> notification.text();
            case "subject" -> notification.subject();
            case "site" -> notification.site();
            case "link" -> notification.link();
            case "alarm" -> alarm.map(AlarmStatus::id).orElse("");
            case "severity" -> Wording.word(alarm.map(AlarmStatus::severity).orElse(Severity.INFO));
            case "message" -> alarm.map(AlarmStatus::message).orElse(notification.text());
            case "action" -> alarm.map(AlarmStatus::action).orElse("");
            default -> secret == null ? "" : secret.reveal();
        };
    }
}
