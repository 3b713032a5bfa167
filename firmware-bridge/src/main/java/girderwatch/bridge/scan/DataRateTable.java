package girderwatch.bridge.scan;

import static girderwatch.bridge.scan.PlainNumbers.plain;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What a multiplexed converter can deliver: each input gets at most 1 / (inputs × (settling + host time)) readings a
 * second.
 *
 * @param hostSeconds the host's time to read a result and switch the input
 * @param rates slowest first
 */
public record DataRateTable(String chip, double hostSeconds, List<DataRate> rates) {
    /** A scan should leave this much of its interval for Linux to be late in. */
    private static final double SPARE = 0.3;

    /** The one speed that the user asks for. */
    public DataRateTable only(double hz) {
        List<DataRate> asked =
                rates.stream().filter(rate -> Math.abs(rate.hz() - hz) < 1e-6).toList();
        if (asked.isEmpty()) {
            throw new IllegalArgumentException("the data rate of the " + chip + " must be one of "
                    + rates.stream().map(rate -> plain(rate.hz())).collect(Collectors.joining(", ")) + " SPS");
        }
        return new DataRateTable(chip, hostSeconds, asked);
    }

    /**
     * The slowest, and so quietest, speed that scans the inputs with time to spare; failing that, the fastest.
     *
     * @throws IllegalArgumentException naming the highest rate possible, if it is below {@code rateHz}
     */
    public DataRate choose(int inputs, double rateHz) {
        DataRate fastest = rates.get(rates.size() - 1);
        double most = Math.floor(maxHz(fastest, inputs));
        if (rateHz > most) {
            throw new IllegalArgumentException("the " + chip + " reads its inputs in turn, and cannot deliver "
                    + plain(rateHz) + " Hz on " + inputs + (inputs == 1 ? " input" : " inputs") + " at a data rate of "
                    + plain(fastest.hz()) + " SPS: the most is " + plain(most)
                    + " Hz. Lower the rate, use fewer inputs,"
                    + " or use an ads131m04 or serial source, which sample all inputs together");
        }
        return rates.stream()
                .filter(rate -> rateHz <= (1 - SPARE) * maxHz(rate, inputs))
                .findFirst()
                .orElse(fastest);
    }

    private double maxHz(DataRate rate, int inputs) {
        return 1 / (inputs * (rate.settleSeconds() + hostSeconds));
    }
}
