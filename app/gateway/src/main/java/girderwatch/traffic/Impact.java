package girderwatch.traffic;

import static girderwatch.units.Units.FOOT;

/**
 * A code's mean dynamic allowance for fatigue.
 *
 * @param span in mm
 * @param share the part of AREMA's design impact that counts for this kind of member
 * @param rolling what the train's rocking adds to the girder, as a part of the girder's own static load (Schneider)
 */
public record Impact(Code code, double span, double share, double rolling) {
    /** AREMA's share for beams and girders. */
    public static final double GIRDER_SHARE = 0.35;

    private static final double MPH = 5280 * FOOT / 3600;

    public enum Code {
        NONE,
        AREMA,
        EN1991
    }

    public Impact {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("the share of impact is above 0 and at most 1, such as 0.35");
        }
    }

    public Impact(Code code, double span) {
        this(code, span, GIRDER_SHARE, 0);
    }

    /** The factor on static stress at a speed in mm/s; 1 is no impact. */
    public double factor(double speed) {
        return rolling
                + switch (code) {
                    case NONE -> 1;
                    case AREMA -> arema(span / FOOT, speed / MPH);
                    case EN1991 -> eurocode(span / 1000, Math.min(speed / 1000, 200 / 3.6));
                };
    }

    /** AREMA chapter 15, for equipment without hammer blow. */
    private double arema(double feet, double mph) {
        double percent = feet < 80 ? 40 - 3 * feet * feet / 1600 : 16 + 600 / (feet - 30);
        double slow = Math.max(0, 60 - mph);
        return 1 + percent / 100 * share * Math.max(0.2, 1 - 0.8 * slow * slow / 2500);
    }

    /** EN 1991-2 Annex D: 1 + ½(φ′ + ½φ″). */
    private static double eurocode(double metres, double metresPerSecond) {
        double k = metresPerSecond / (metres <= 20 ? 160 : 47.16 * Math.pow(metres, 0.408));
        double speed = k / (1 - k + Math.pow(k, 4));
        double track = 0.56 * Math.exp(-metres * metres / 100);
        return 1 + (speed + track / 2) / 2;
    }
}
