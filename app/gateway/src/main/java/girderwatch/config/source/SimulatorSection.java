package girderwatch.config.source;

import girderwatch.common.NameHints;
import girderwatch.config.traffic.TrackKeys;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.simulation.SimulatedFault;
import girderwatch.traffic.simulation.Simulation;
import girderwatch.traffic.simulation.Simulator;
import girderwatch.traffic.simulation.Timetable;
import girderwatch.traffic.simulation.WheelFlat;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a source of {@code type: simulator}. */
public final class SimulatorSection {
    private static final List<String> KEYS = SourcePlan.keys(
            "span",
            "girders",
            "section-modulus",
            "sections",
            "tracks",
            "gauges",
            "rolling-impact",
            "trains",
            "count",
            "speed",
            "direction",
            "load-scatter",
            "lead-in",
            "quiet",
            "rate",
            "impact",
            "impact-share",
            "ringing",
            "noise",
            "drift",
            "seed",
            "flats",
            "sessions");
    private static final double NOISE_MPA = 0.2;
    private static final double LEAD_IN_SECONDS = 15;
    private static final double QUIET_SECONDS = 30;
    private static final double SECONDS_PER_HOUR = 3600;
    private static final double BLOW_NEWTONS = 300e3;
    private static final int MAX_FLATS = 100;
    private static final int MAX_SESSIONS = 1000;

    private SimulatorSection() {}

    public static SourcePlan parse(ConfigNode source, List<ConfigNode> channels, UnitSystem units) {
        source.allow(KEYS);
        GirderModel girder = TrackKeys.girderOrExample(source);
        Map<String, Simulation.Gauge> gauges = gauges(
                source.get("gauges"),
                girder,
                source.get("tracks").items().stream().map(ConfigNode::id).toList());
        List<Simulation.Gauge> inputs =
                channels.stream().map(channel -> input(channel, gauges, girder)).toList();
        Timetable timetable = timetable(source);
        Simulation simulation = source.build(() -> new Simulation(
                inputs,
                timetable,
                TrackKeys.impact(source, girder.meanSpan(), Impact.Code.NONE),
                source.get("rate").positive(Dimension.FREQUENCY, Simulation.DEFAULT_RATE_HZ),
                source.get("ringing").optional(SimulatorSection::ringing),
                source.get("noise").notNegative(Dimension.STRESS, NOISE_MPA),
                source.get("drift").quantity(Dimension.STRESS, 0) / SECONDS_PER_HOUR,
                source.get("seed").integer(0, Integer.MAX_VALUE, 1)));
        return new SourcePlan(
                describe(timetable, girder, units),
                simulation.rateHz(),
                Collections.nCopies(channels.size(), Optional.of(Units.unit("MPa", Dimension.STRESS))),
                new SourcePlan.Replay(false, timetable.count() == Timetable.ENDLESS),
                position -> new Simulator(simulation, position));
    }

    private static String describe(Timetable timetable, GirderModel girder, UnitSystem units) {
        List<String> names = timetable.trains().stream()
                .map(each -> each.train().name())
                .distinct()
                .toList();
        String count = timetable.count() == Timetable.ENDLESS ? "without end" : timetable.count() + " in all";
        return "simulated trains (" + String.join(", ", names) + "), " + count + ", over a girder of "
                + units.format(girder.length(), Dimension.LENGTH);
    }

    private static Map<String, Simulation.Gauge> gauges(ConfigNode list, GirderModel girder, List<String> tracks) {
        Map<String, Simulation.Gauge> gauges = new LinkedHashMap<>();
        if (!list.present()) {
            gauges.put("mid", new Simulation.Gauge(1, girder.line(girder.midspan()), List.of()));
            gauges.put("q1", new Simulation.Gauge(2, girder.line(girder.midspan() / 2), List.of()));
            gauges.put("q3", new Simulation.Gauge(3, girder.line(girder.midspan() * 1.5), List.of()));
            return gauges;
        }
        for (ConfigNode gauge : TrackKeys.oneOrMore(list)) {
            gauge.allow("id", "at", "section-modulus", "influence-line", "axle-detector", "faults", "shares");
            InfluenceLine line =
                    TrackKeys.onGirder(gauge) ? TrackKeys.girderLine(gauge, girder) : TrackKeys.ownLine(gauge);
            List<SimulatedFault> faults = gauge.get("faults").items().stream()
                    .map(SimulatorSection::fault)
                    .toList();
            if (gauges.put(
                            gauge.get("id").id(),
                            new Simulation.Gauge(gauges.size() + 1, line, faults, trackFactors(gauge, girder, tracks)))
                    != null) {
                throw gauge.get("id").error("two gauges have this id");
            }
        }
        return gauges;
    }

    /** A gauge on the girder takes its share of each track. Any other feels the tracks that it has a share of in full. */
    private static List<Double> trackFactors(ConfigNode gauge, GirderModel girder, List<String> tracks) {
        ConfigNode shares = gauge.get("shares");
        if (tracks.isEmpty() == shares.present()) {
            throw shares.error(
                    tracks.isEmpty()
                            ? "needs the simulator's 'tracks', such as [north, south]"
                            : "is required with 'tracks', such as {north: 0.45, south: 0.05}");
        }
        Map<String, Double> byTrack = TrackKeys.shares(shares, tracks);
        int scale = TrackKeys.onGirder(gauge) ? girder.girders() : 1;
        return tracks.isEmpty()
                ? List.of(1.0)
                : tracks.stream()
                        .map(track -> scale * byTrack.getOrDefault(track, 0.0))
                        .toList();
    }

    /** A gauge by its id or number, or a new one at a station. With no {@code input}, the channel's namesake or the first. */
    private static Simulation.Gauge input(
            ConfigNode channel, Map<String, Simulation.Gauge> gauges, GirderModel girder) {
        ConfigNode input = channel.get("input");
        List<Simulation.Gauge> inOrder = new ArrayList<>(gauges.values());
        if (!input.present()) {
            return gauges.getOrDefault(channel.get("id").text(), inOrder.get(0));
        }
        String text = input.text();
        Simulation.Gauge named = gauges.get(text);
        if (named != null) {
            return named;
        }
        if (text.matches("\\d+")) {
            return inOrder.get(input.integer(1, inOrder.size()) - 1);
        }
        if (text.matches("[\\d.].*")) {
            double station = input.quantity(Dimension.LENGTH);
            int number = gauges.size() + (int) Math.round(station);
            return new Simulation.Gauge(number, input.build(() -> girder.line(station)), List.of());
        }
        throw input.error("the simulator has no gauge '" + text + "'; " + NameHints.hint(text, gauges.keySet()));
    }

    private static SimulatedFault fault(ConfigNode fault) {
        fault.allow("kind", "after", "for", "size");
        SimulatedFault.Kind kind = fault.get("kind").choice(SimulatedFault.Kind.class);
        ConfigNode size = fault.get("size");
        return new SimulatedFault(
                kind,
                fault.get("after").notNegative(Dimension.TIME, 0),
                fault.get("for").positive(Dimension.TIME, Double.POSITIVE_INFINITY),
                kind == SimulatedFault.Kind.GAIN
                        ? size.number(kind.usualSize())
                        : size.quantity(Dimension.STRESS, kind.usualSize()));
    }

    private static Timetable timetable(ConfigNode source) {
        List<StandardTrains.DailyTrain> trains = source.get("trains").present()
                ? TrackKeys.trains(source.get("trains"))
                : Stream.of("hal-263", "hal-286", "hal-315")
                        .map(name -> new StandardTrains.DailyTrain(
                                StandardTrains.find(name).orElseThrow(), 1))
                        .toList();
        ConfigNode count = source.get("count");
        Timetable.Direction direction = source.get("direction").choice(Timetable.Direction.FORWARD);
        List<Timetable.Session> sessions = sessions(source.get("sessions"), direction);
        if (count.present() && !sessions.isEmpty()) {
            throw count.error("with 'sessions', give each of them its own count");
        }
        List<WheelFlat> flats = source.get("flats").items(MAX_FLATS).stream()
                .map(flat -> flat(flat, trains))
                .toList();
        long total = sessions.isEmpty()
                ? Timetable.ENDLESS
                : sessions.stream().mapToLong(Timetable.Session::count).sum();
        return source.build(() -> new Timetable(
                trains,
                count.present() ? count.integer(1, Integer.MAX_VALUE) : total,
                source.get("speed").optional(SimulatorSection::speeds),
                direction,
                source.get("load-scatter").number(0),
                source.get("lead-in").notNegative(Dimension.TIME, LEAD_IN_SECONDS),
                source.get("quiet").notNegative(Dimension.TIME, QUIET_SECONDS),
                flats,
                sessions));
    }

    private static List<Timetable.Session> sessions(ConfigNode list, Timetable.Direction usual) {
        List<Timetable.Session> sessions = new ArrayList<>();
        for (ConfigNode item : list.items(MAX_SESSIONS)) {
            ConfigNode start =
                    item.allow("start", "count", "direction", "every").get("start");
            Instant time;
            try {
                time = OffsetDateTime.parse(start.text()).toInstant();
            } catch (DateTimeException e) {
                throw start.error(
                        "'" + start.text() + "' is not a time with its offset, such as 2026-03-07T22:00-07:00");
            }
            if (!sessions.isEmpty()
                    && !time.isAfter(sessions.get(sessions.size() - 1).start())) {
                throw start.error("must be after the start of the session before");
            }
            Timetable.Direction direction = item.get("direction").choice(usual);
            if (item.get("every").present()) {
                double every = item.get("every").positive(Dimension.TIME);
                for (int train = 0; train < item.get("count").integer(1, MAX_SESSIONS); train++) {
                    sessions.add(
                            new Timetable.Session(time.plusMillis(Math.round(1000 * every * train)), 1, direction));
                }
            } else {
                sessions.add(new Timetable.Session(time, item.get("count").integer(1, Integer.MAX_VALUE), direction));
            }
        }
        return sessions;
    }

    private static WheelFlat flat(ConfigNode flat, List<StandardTrains.DailyTrain> trains) {
        flat.allow("axle", "blow", "at");
        int axles = trains.stream()
                .mapToInt(each -> each.train().axles().size())
                .max()
                .orElseThrow();
        return new WheelFlat(
                flat.get("axle").integer(1, axles),
                flat.get("blow").positive(Dimension.FORCE, BLOW_NEWTONS),
                flat.get("at").optional(at -> at.quantity(Dimension.LENGTH)));
    }

    private static Timetable.Speeds speeds(ConfigNode speed) {
        List<ConfigNode> ends = TrackKeys.oneOrMore(speed);
        if (ends.size() > 2) {
            throw speed.error("give one speed, or the two ends of a range such as [15 mph, 70 mph]");
        }
        return speed.build(() -> new Timetable.Speeds(
                ends.get(0).positive(Dimension.SPEED), ends.get(ends.size() - 1).positive(Dimension.SPEED)));
    }

    private static Simulation.Ringing ringing(ConfigNode ringing) {
        if (ringing.isMap()) {
            ringing.allow("frequency", "damping", "size");
        }
        double frequency = (ringing.isMap() ? ringing.get("frequency") : ringing).positive(Dimension.FREQUENCY);
        double damping = Simulation.Ringing.DEFAULT_DAMPING;
        double size = Simulation.Ringing.DEFAULT_SIZE;
        return ringing.build(() -> ringing.isMap()
                ? new Simulation.Ringing(
                        frequency,
                        ringing.get("damping").number(damping),
                        ringing.get("size").number(size))
                : new Simulation.Ringing(frequency, damping, size));
    }
}
