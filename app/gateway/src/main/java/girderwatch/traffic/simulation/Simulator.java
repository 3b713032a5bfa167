package girderwatch.traffic.simulation;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.MovingTrain;
import girderwatch.traffic.Train;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plays a {@link Simulation} as live stress in MPa. The readings depend neither on the size of the blocks nor on where
 * it was resumed. One thread reads it.
 */
public final class Simulator implements Source {
    private static final int POSITION_BYTES = 5 * Long.BYTES;

    private final Simulation simulation;
    private final MovingTrain[] crossings;
    private final InfluenceLine[] lines;
    private final SimulatedFault[][] faults;
    private final long[] noiseStreams;
    private final double[] peaks;
    private final double turnCos;
    private final double turnSin;

    private long sample;
    private long number;
    /** The sample at which the current train's front comes onto the bridge. */
    private long arrival;
    /** The mode's phasor in newtons of axle load, of which the sine part is seen. */
    private double ringCos;

    private double ringSin;

    private Timetable.Run run;
    private double entry;
    private double factor;
    private long samplesOfRun;

    /** The first sample of the current session. */
    private long sessionStart;

    /** Starts at the beginning, or at a position that a block gave. */
    public Simulator(Simulation simulation, byte @Nullable [] position) {
        this.simulation = simulation;
        crossings = new MovingTrain[simulation.gauges().size()];
        lines = new InfluenceLine[crossings.length];
        faults = simulation.gauges().stream()
                .map(g -> g.faults().toArray(SimulatedFault[]::new))
                .toArray(SimulatedFault[][]::new);
        noiseStreams = simulation.gauges().stream()
                .mapToLong(g -> SeededNoise.stream(simulation.seed(), g.number()))
                .toArray();
        peaks = new double[crossings.length];
        Simulation.Ringing ringing = simulation.ringing();
        double turn = ringing == null ? 0 : 2 * Math.PI * ringing.frequencyHz() / rateHz();
        double decay = ringing == null ? 0 : Math.exp(-ringing.damping() * turn);
        turnCos = decay * Math.cos(turn);
        turnSin = decay * Math.sin(turn);
        arrival = Math.round(simulation.timetable().leadIn() * rateHz());
        if (position != null && position.length == POSITION_BYTES) {
            ByteBuffer saved = ByteBuffer.wrap(position);
            sample = saved.getLong();
            number = saved.getLong();
            arrival = saved.getLong();
            ringCos = saved.getDouble();
            ringSin = saved.getDouble();
        }
        run = prepareRun();
    }

    @Override
    public double rateHz() {
        return simulation.rateHz();
    }

    @Override
    public boolean live() {
        return false;
    }

    @Override
    public boolean read(SampleBlock block) {
        int length = block.length();
        List<Timetable.Session> sessions = simulation.timetable().sessions();
        if (length == 0 && !sessions.isEmpty()) {
            block.setMissedBefore(Math.max(0, sessionStart - sample));
            sample = Math.max(sample, sessionStart);
            block.setStartMillis(sessions.get(0).start().toEpochMilli() + Math.round(1000 * sample / rateHz()));
        }
        while (length < block.capacity()
                && sample >= sessionStart
                && number < simulation.timetable().count()) {
            double travelled = travelled(sample);
            double seconds = sample / rateHz();
            ring(travelled);
            for (int input = 0; input < crossings.length; input++) {
                block.values(input)[length] = reading(input, travelled, seconds);
            }
            length++;
            if (++sample - arrival >= samplesOfRun) {
                long before = sessionStart;
                number++;
                run = prepareRun();
                arrival = sessionStart == before
                        ? sample
                        : Math.max(sample, sessionStart)
                                + Math.round(simulation.timetable().leadIn() * rateHz());
            }
        }
        block.setLength(length);
        byte[] position = ByteBuffer.allocate(POSITION_BYTES)
                .putLong(sample)
                .putLong(number)
                .putLong(arrival)
                .putDouble(ringCos)
                .putDouble(ringSin)
                .array();
        block.setPosition(() -> position);
        return length > 0;
    }

    /** How many samples the current train takes, with the quiet time after it. */
    public long samplesOfTrain() {
        return samplesOfRun;
    }

    @Override
    public void close() {}

    private Timetable.Run prepareRun() {
        Timetable.Run next = simulation.timetable().run(simulation.seed(), number);
        double start = Double.POSITIVE_INFINITY;
        double end = Double.NEGATIVE_INFINITY;
        for (int input = 0; input < crossings.length; input++) {
            InfluenceLine given = simulation.gauges().get(input).lineOn(next.track());
            peaks[input] = given.peak();
            InfluenceLine line = next.forward() ? given : given.mirrored();
            crossings[input] = new MovingTrain(next.train(), line);
            lines[input] = line;
            start = Math.min(start, line.start());
            end = Math.max(end, line.end());
        }
        entry = start;
        Timetable.Session session = simulation.timetable().sessionOf(number);
        if (session != null) {
            sessionStart = Math.round(
                    Duration.between(simulation.timetable().sessions().get(0).start(), session.start())
                                    .toMillis()
                            * rateHz()
                            / 1000);
        }
        factor = next.loadFactor() * simulation.impact().factor(next.speed());
        double crossing = (Math.max(0, end - start) + next.train().length()) / next.speed();
        samplesOfRun = (long) Math.ceil((crossing + simulation.timetable().quiet()) * rateHz()) + 1;
        return next;
    }

    private double travelled(long atSample) {
        return (atSample - arrival) * run.speed() / rateHz();
    }

    private void ring(double travelled) {
        Simulation.Ringing ringing = simulation.ringing();
        if (ringing == null) {
            return;
        }
        double cos = ringCos * turnCos - ringSin * turnSin;
        ringSin = ringCos * turnSin + ringSin * turnCos;
        ringCos = cos;
        if (Math.abs(ringCos) + Math.abs(ringSin) < 1e-6) {
            ringCos = 0;
            ringSin = 0;
        }
        Train train = run.train();
        int entered = train.firstAxleBehind(travelled);
        for (int axle = train.firstAxleBehind(travelled(sample - 1)); axle < entered; axle++) {
            ringCos +=
                    ringing.size() * run.loadFactor() * train.axles().get(axle).load();
        }
    }

    private double reading(int input, double travelled, double seconds) {
        double live = factor * crossings[input].stress(entry + travelled) + ringSin * peaks[input];
        List<WheelFlat> flats = simulation.timetable().flats();
        for (int i = 0; i < flats.size(); i++) {
            WheelFlat flat = flats.get(i);
            if (flat.axle() <= run.train().axles().size()) {
                double position = entry
                        + travelled
                        - run.train().axles().get(flat.axle() - 1).position();
                live += flat.force(position, run) * lines[input].at(position);
            }
        }
        double reading = live + simulation.drift() * seconds;
        if (simulation.noise() > 0) {
            reading += simulation.noise() * SeededNoise.gaussian(noiseStreams[input], sample);
        }
        for (SimulatedFault fault : faults[input]) {
            if (fault.activeAt(seconds)) {
                reading = fault.distort(reading, live, sample % Math.round(rateHz()) == 0);
            }
        }
        return reading;
    }
}
