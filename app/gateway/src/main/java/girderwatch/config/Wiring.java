package girderwatch.config;

import girderwatch.common.NameHints;
import girderwatch.config.detail.SensingSection;
import girderwatch.config.source.ChannelSection;
import girderwatch.config.source.FileSection;
import girderwatch.config.source.GratingSource;
import girderwatch.config.source.HardwareSection;
import girderwatch.config.source.SimulatorSection;
import girderwatch.config.source.SourcePlan;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A configuration with its sources, channels and details joined, ready to run.
 *
 * @param warnings what is allowed but probably not meant
 */
public record Wiring(SiteSpec spec, List<Feed> feeds, List<String> warnings) {
    private static final List<String> SOURCE_TYPES = Stream.concat(
                    Stream.of("file", "simulator"), HardwareSection.TYPES.stream())
            .toList();

    private static final double NO_TRAFFIC_SECONDS = 7 * Units.DAY;

    /** A live or paced block holds about this much real time, which adds to an alarm's delay. */
    private static final double BLOCK_SECONDS = 0.025;

    private static final int MAX_BLOCK_SAMPLES = 8192;
    private static final int MAX_BLOCK_VALUES = 131_072;

    /**
     * A source and how it is read.
     *
     * @param pace how many times faster than real time it is replayed; infinite for as fast as possible, or if it is live
     */
    public record Feed(SiteSpec.Feed spec, SourcePlan plan, double pace) {}

    /** For the service: every source, at its own pace. */
    public static Wiring forService(SiteConfig config) {
        return of(config, false);
    }

    /** For an analysis: the sources that have an end, as fast as possible, and the details that they feed. */
    public static Wiring forAnalysis(SiteConfig config) {
        return of(config, true);
    }

    /** For a command to a service that is not running: the details and alarms, with no source. */
    public static Wiring withoutSources(SiteConfig config) {
        return new Wiring(spec(config, List.of(), config.details(), false), List.of(), List.of());
    }

    /** What on this machine would keep a live source from working. */
    public List<String> diagnose() {
        return feeds.stream()
                .flatMap(feed -> feed.plan().delivery() instanceof SourcePlan.Live live
                        ? live.diagnosis().get().stream()
                        : Stream.empty())
                .toList();
    }

    private static Wiring of(SiteConfig config, boolean analysis) {
        ConfigNode root = config.root();
        Map<String, ConfigNode> sources = root.get("sources").byId();
        Map<String, List<ConfigNode>> channels = channelsBySource(root, sources);
        List<Feed> all = new ArrayList<>();
        Map<String, String> deviceUsers = new HashMap<>();
        List<Feed> feeds = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        sources.forEach((id, source) -> {
            Feed feed = feed(source, channels.getOrDefault(id, List.of()), analysis, config.units());
            all.add(feed);
            claimDevices(source, feed, deviceUsers);
            if (analysis && endless(feed.plan())) {
                warnings.add("source " + id + " has no end, so it and its details are left out");
            } else {
                feeds.add(feed);
            }
        });

        checkDetails(config, all);
        if (feeds.isEmpty()) {
            throw root.get("sources")
                    .error("there is no file to analyze; use 'run' for live sources, or give a simulator a 'count'");
        }
        List<DetailSpec> details = config.details().stream()
                .filter(detail -> feeds.stream().anyMatch(feed -> feed.spec().feeds(detail)))
                .toList();
        feeds.forEach(feed -> feed.spec().channels().forEach(channel -> warnings.addAll(channel.warnings())));
        details.forEach(detail -> warnings.addAll(detail.warnings()));
        warnings.addAll(config.alarmWarnings());
        warnings.addAll(UnreachableLimits.warnings(config, feeds));
        warnings.addAll(IneffectiveKeys.warnings(config, feeds));
        boolean traces = !analysis && root.get("http").present();
        return new Wiring(spec(config, feeds, details, traces), List.copyOf(feeds), List.copyOf(warnings));
    }

    /** What is probably not meant in the alarms of a configuration that has these sources. */
    public List<String> limitWarnings(SiteConfig config) {
        return Stream.concat(config.alarmWarnings().stream(), UnreachableLimits.warnings(config, feeds).stream())
                .toList();
    }

    private static boolean endless(SourcePlan plan) {
        return !(plan.delivery() instanceof SourcePlan.Replay replay) || replay.endless();
    }

    /** Refuses two sources on one chip, port or node, where each would upset the other's readings. */
    private static void claimDevices(ConfigNode source, Feed feed, Map<String, String> users) {
        if (feed.plan().delivery() instanceof SourcePlan.Live live) {
            for (String claim : live.claims()) {
                String other = users.putIfAbsent(claim, feed.spec().id());
                if (other != null) {
                    throw source.error("source " + other + " already uses " + claim
                            + "; put all channels of one device on one source");
                }
            }
        }
    }

    private static SiteSpec spec(SiteConfig config, List<Feed> feeds, List<DetailSpec> details, boolean traces) {
        ConfigNode noTraffic = config.root().get("no-traffic");
        return new SiteSpec(
                config.site(),
                config.units(),
                feeds.stream().map(Feed::spec).toList(),
                details,
                config.retired(),
                config.alarms(),
                config.traffic().passages(),
                noTraffic.text("").equalsIgnoreCase("off")
                        ? Double.POSITIVE_INFINITY
                        : noTraffic.positive(Dimension.TIME, NO_TRAFFIC_SECONDS),
                traces,
                (id, cause) -> config.detailNode(id).error(cause));
    }

    private static Map<String, List<ConfigNode>> channelsBySource(ConfigNode root, Map<String, ConfigNode> sources) {
        if (sources.isEmpty()) {
            throw root.get("sources").error("at least one source is required");
        }
        Map<String, List<ConfigNode>> channels = new LinkedHashMap<>();
        for (ConfigNode channel : root.get("channels").byId().values()) {
            ConfigNode source = channel.allow(ChannelSection.KEYS).get("source");
            String id = sources.size() == 1
                    ? source.text(sources.keySet().iterator().next())
                    : source.text();
            if (!sources.containsKey(id)) {
                throw source.error(NameHints.noSuch("source", id, sources.keySet()));
            }
            channels.computeIfAbsent(id, unused -> new ArrayList<>()).add(channel);
        }
        return channels;
    }

    private static Feed feed(ConfigNode source, List<ConfigNode> channels, boolean analysis, UnitSystem units) {
        String type = source.get("type").oneOf(SOURCE_TYPES);
        String id = source.get("id").id();
        if (channels.isEmpty()) {
            throw source.error("no channel reads source '" + id + "'; add one under 'channels', or remove the source");
        }

        SourcePlan plan = switch (type) {
            case "file" -> FileSection.parse(source, channels, !analysis);
            case "simulator" -> SimulatorSection.parse(source, channels, units);
            default -> HardwareSection.parse(source, channels);
        };
        boolean live = plan.delivery() instanceof SourcePlan.Live;
        double configured =
                pace(source.get("pace"), live, plan.delivery() instanceof SourcePlan.Replay replay && replay.follows());
        double pace = analysis ? Double.POSITIVE_INFINITY : configured;
        double wanted = Math.ceil(plan.rateHz() * (live ? 1 : pace) * BLOCK_SECONDS);
        int capacity = (int) Math.min(wanted, Math.min(MAX_BLOCK_SAMPLES, MAX_BLOCK_VALUES / channels.size()));
        List<ChannelSpec> specs = ChannelSection.parse(channels, plan, live);
        SiteSpec.Feed spec = plan.delivery() instanceof SourcePlan.Replay replay
                ? new SiteSpec.Feed(
                        id, type, plan.rateHz(), false, capacity, specs, replay.gaps(), replay.follows() && !analysis)
                : new SiteSpec.Feed(id, type, plan.rateHz(), true, capacity, specs);
        return new Feed(spec, GratingSource.around(plan, channels, specs), pace);
    }

    private static double pace(ConfigNode pace, boolean live, boolean follows) {
        String text = pace.text(follows ? "max" : "real-time").toLowerCase(Locale.ROOT);
        if (live && !text.equals("real-time")) {
            throw pace.error("a live source sets its own pace");
        }
        if (live || text.equals("max")) {
            return Double.POSITIVE_INFINITY;
        }
        if (text.equals("real-time")) {
            return 1;
        }
        if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
            throw pace.error("'" + pace.text() + "' is not 'real-time', 'max' or a factor such as 20");
        }
        return pace.positive();
    }

    private static void checkDetails(SiteConfig config, List<Feed> feeds) {
        Map<String, ChannelSpec> channels = new LinkedHashMap<>();
        feeds.forEach(feed -> feed.spec().channels().forEach(channel -> channels.put(channel.id(), channel)));
        for (DetailSpec detail : config.details()) {
            ConfigNode node = config.detailNode(detail.id());
            ConfigNode place = node.get(SensingSection.KINDS.stream()
                    .filter(kind -> node.get(kind).present())
                    .findFirst()
                    .orElse("channel"));
            if (detail.channels().isEmpty()) {
                throw place.error("is required: detail '" + detail.id()
                        + "' must name the channel that measures it, or give its place with 'at'");
            }
            for (String id : detail.channels().keySet()) {
                ChannelSpec channel = channels.get(id);
                if (channel == null) {
                    throw place.error(NameHints.noSuch("channel", id, channels.keySet()));
                }
                if (!channel.measuresStress()) {
                    throw place.error("channel '" + id + "' does not measure stress");
                }
            }
            if (feeds.stream().noneMatch(feed -> feed.spec().feeds(detail))) {
                throw place.error(
                        "channels that are combined must come from one source, so that their samples are taken together");
            }
        }
    }
}
