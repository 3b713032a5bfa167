package girderwatch.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Migrates the channels of store format 1, which had their working values in one array of numbers and only a hash of
 * their settings. Every name and order here describes that format, and must never follow a change of the code.
 */
public final class Format1Channels {
    private static final String DIGEST = "format_1_digest";

    /** A fault was stored as its index here, less one. */
    private static final List<String> FAULTS = List.of(
            "none", "missing", "open", "shorted", "saturated", "stuck", "spike", "erratic", "zero_step", "noisy");

    // The array's positions in order. A name with ? is a flag, and one with ! a fault.
    private static final String FRAME =
            "last slope earlier_slope flat_run count repeats sum sum_of_squares energy cross outer";
    private static final String QUARANTINE = "last_level offset_before previous slope roughness step jumps calm watched"
            + " sum lowest highest still_reading";

    /** How many positions lie between the filter's and the held readings. */
    private static final int AFTER_FILTER = 27;

    private final Deque<JsonNode> positions = new ArrayDeque<>();
    private final ObjectNode values;

    private Format1Channels(JsonNode working, ObjectNode values) {
        working.forEach(positions::add);
        this.values = values;
    }

    /** Rewrites the state of one source's conditioner in place. */
    public static void migrate(JsonNode conditioner) {
        for (JsonNode node : conditioner.path("channels")) {
            if (node instanceof ObjectNode channel && channel.has("working")) {
                ObjectNode values = channel.putObject("values");
                move(channel, values.putObject("totals"), "samples rejected covered_seconds uncovered_seconds");
                move(channel, values.putObject("health"), "faults");
                move(channel, values.putObject("zero"), "scale zeroing zero verified offset last_stress");
                double digest = channel.path("settings").asDouble();
                channel.putObject("settings").put(DIGEST, digest);
                new Format1Channels(channel.remove("working"), values)
                        .read(conditioner.path("held").asInt(), channel.putArray("held"));
            }
        }
    }

    /** The settings as format 1 would have stored them. */
    public static Map<String, Double> digestOf(Map<String, Double> settings) {
        Object[] inOrder = settings.values().toArray();
        inOrder[1] = inOrder[1].equals(1.0);
        inOrder[2] = inOrder[2].equals(1.0);
        String text = ("[4, Timing[rateHz=%s], %s, Screening[enabled=%s, maxReading=%s, maxStress=%s, jump=%s,"
                        + " noise=%s, stuckAfter=%s, recoverAfter=%s], Filters[lowPassHz=%s, notchHz=%s]]")
                .formatted(inOrder);
        return Map.of(DIGEST, (double) text.hashCode());
    }

    private static void move(ObjectNode from, ObjectNode to, String names) {
        for (String name : names.split(" ", -1)) {
            if (from.has(name)) {
                to.set(name, from.remove(name));
            }
        }
    }

    /** An older layout than release 0.2.0's has another digest too, so nothing after its health is ever restored. */
    private void read(int heldCount, ArrayNode held) {
        read("health", "fault! named_at ends_at recent_episodes");
        read("frame", FRAME);
        read(
                "noise",
                "white_frames jitter_frames computed? ever_changed? noisy_neighbours? smooth_frames smooth_loads"
                        + " deviation repeat_share");
        read("levels", "former_offset rest last_rested max_above max_below unsure?");
        read("quarantine", "cause! stepped_in_episode?");
        if (!values.path("quarantine").path("cause").asText().equals("none")) {
            read("quarantine", QUARANTINE);
        }
        read("limits", "max_step unseen_step low high max_flat_run");
        read("jumps", "lone_step");
        read("screen", "missing spike_left noisy_frames");
        read("jumps", "kept_step?");
        // A filter had one counter, two values for each section, and a frame of its own.
        int sections = (positions.size() - heldCount - AFTER_FILTER - 1 - FRAME.split(" ", -1).length) / 2;
        if (sections > 0) {
            read("filter", "skipped");
        }
        for (int section = 1; section <= sections; section++) {
            read("filter_section_" + section, "first second");
        }
        read("rest", "frames first sum lowest highest level");
        if (sections > 0) {
            read("filtered_frame", FRAME);
        }
        read("filtered", "mean");
        read("tracking", "last_level drift untracked following");
        read("temperature", "correction");
        read("warnings", "samples_per_period coarse_frames white_frames told_of_step? displaced_seconds");
        read("coverage", "earlier_covered earlier_uncovered covered uncovered");
        read("readout", "raw stress noise");
        read("shifts", "pending zeroed_away rejoining?");
        held.addAll(positions);
    }

    private void read(String group, String names) {
        ObjectNode into = values.withObjectProperty(group);
        for (String name : names.split(" ", -1)) {
            JsonNode value = positions.poll();
            if (value == null) {
                return;
            } else if (name.endsWith("?")) {
                into.put(name.replace("?", ""), value.asDouble() != 0);
            } else if (name.endsWith("!")) {
                into.put(name.replace("!", ""), FAULTS.get(Math.floorMod(value.asInt() + 1, FAULTS.size())));
            } else {
                into.set(name, value);
            }
        }
    }
}
