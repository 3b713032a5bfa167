package girderwatch.traffic.simulation;

import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Which trains run, and how. Each train follows from the seed and its own number alone.
 *
 * @param trains run in turn if they are all equally frequent, and otherwise drawn by their frequency
 * @param count how many trains run before the simulation ends, or {@link #ENDLESS}
 * @param speeds null for each train's usual speed
 * @param loadScatter each train's loads are scaled by a factor drawn evenly within this share of 1
 * @param leadIn quiet seconds before the first train
 * @param quiet seconds after each train
 * @param flats on every train
 * @param sessions dated runs of trains with no readings between them, in order of time; none for one undated run
 */
public record Timetable(
        List<StandardTrains.DailyTrain> trains,
        long count,
        @Nullable Speeds speeds,
        Direction direction,
        double loadScatter,
        double leadIn,
        double quiet,
        List<WheelFlat> flats,
        List<Session> sessions) {
    public static final long ENDLESS = Long.MAX_VALUE;

    public enum Direction {
        FORWARD,
        BACKWARD,
        BOTH
    }

    /** The range from which speeds are drawn evenly, in mm/s. */
    public record Speeds(double least, double most) {
        public Speeds {
            if (!(least >= 10 && most >= least && most <= 200e3)) {
                throw new IllegalArgumentException("speeds are from 0.01 to 200 m/s, the lower one first");
            }
        }
    }

    /** Such as a test night: readings begin at {@code start}, or when the session before has ended. */
    public record Session(Instant start, long count, Direction direction) {}

    /** One train's crossing. {@code wheelAngle} is a share of a turn. */
    record Run(Train train, double speed, boolean forward, double loadFactor, double wheelAngle, double track) {}

    public Timetable {
        trains = List.copyOf(trains);
        flats = List.copyOf(flats);
        sessions = List.copyOf(sessions);
        if (trains.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one train");
        }
        if (!(loadScatter >= 0 && loadScatter < 1)) {
            throw new IllegalArgumentException("the load scatter is at least 0 and below 1, such as 0.1");
        }
    }

    Run run(long seed, long number) {
        SplittableRandom random = new SplittableRandom(SeededNoise.hash(SeededNoise.stream(seed, -1), number));
        Train train = choose(number, random.nextDouble());
        double drawn = random.nextDouble();
        double speed = speeds == null ? train.usualSpeed() : speeds.least() + drawn * (speeds.most() - speeds.least());
        boolean heads = random.nextBoolean();
        Session session = sessionOf(number);
        Direction way = session == null ? direction : session.direction();
        boolean forward = way == Direction.BOTH ? heads : way == Direction.FORWARD;
        return new Run(
                train,
                speed,
                forward,
                1 + loadScatter * (2 * random.nextDouble() - 1),
                random.nextDouble(),
                random.nextDouble());
    }

    /** The session of the train with this number from 0, if there is one. */
    @Nullable
    Session sessionOf(long number) {
        long left = number;
        for (Session session : sessions) {
            left -= session.count();
            if (left < 0) {
                return session;
            }
        }
        return null;
    }

    private Train choose(long number, double drawn) {
        if (trains.stream().allMatch(each -> each.perDay() == trains.get(0).perDay())) {
            return trains.get((int) (number % trains.size())).train();
        }
        double left = drawn
                * trains.stream().mapToDouble(StandardTrains.DailyTrain::perDay).sum();
        int index = 0;
        while (index < trains.size() - 1 && left >= trains.get(index).perDay()) {
            left -= trains.get(index++).perDay();
        }
        return trains.get(index).train();
    }
}
