package girderwatch.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.ReleasedDetail;
import girderwatch.assessment.SiteFindings;
import girderwatch.assessment.Verdict;
import java.util.List;
import java.util.function.Consumer;

/**
 * One change that brings stored state from a format to the next. It edits JSON and names no state record, so it goes on
 * working whatever becomes of those.
 *
 * @param toFormat the format that it leads to
 * @param kind what it edits: {@code status}, or a part's key up to its slash, such as {@code detail} or {@code source}
 */
public record StateMigration(int toFormat, String kind, Consumer<ObjectNode> edit) {
    /** In the order in which they run. A released step is never changed. */
    private static final List<StateMigration> STEPS = List.of(
            new StateMigration(2, "source", source -> Format1Channels.migrate(source.path("signal"))),
            new StateMigration(2, "status", StateMigration::addVerdicts));

    /** The status or a part, as {@link Checkpoint#FORMAT} has it. */
    public static String upgrade(int storedFormat, String key, String json) {
        return upgrade(STEPS, storedFormat, key, json);
    }

    /** Format 1 has no verdicts. These stand until the next commit, which has the detail's whole state to judge by. */
    private static void addVerdicts(ObjectNode status) {
        for (JsonNode detail : status.path("details")) {
            List<AlarmStatus> alarms =
                    List.of(Checkpoint.read(status.path("alarms").toString(), AlarmStatus[].class));
            Verdict verdict = ReleasedDetail.verdict(detail)
                    .with(SiteFindings.of(detail.path("id").asText(), List.of(), null, alarms));
            ((ObjectNode) detail).set("verdict", Checkpoint.read(Checkpoint.write(verdict), ObjectNode.class));
        }
    }

    static String upgrade(List<StateMigration> steps, int storedFormat, String key, String json) {
        List<StateMigration> due = steps.stream()
                .filter(step -> step.toFormat > storedFormat)
                .filter(step -> key.equals(step.kind) || key.startsWith(step.kind + "/"))
                .toList();
        if (due.isEmpty()) {
            return json;
        }
        ObjectNode tree = Checkpoint.read(json, ObjectNode.class);
        due.forEach(step -> step.edit.accept(tree));
        return Checkpoint.write(tree);
    }
}
