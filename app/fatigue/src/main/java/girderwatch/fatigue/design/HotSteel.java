package girderwatch.fatigue.design;

/**
 * Structural steel from 20 to 1000 °C, by equations 9.4-1 to 9.4-8 of Kafie-Martinez (2017), in °C. Her logarithms are
 * natural ones: only then do the two branches of each law meet at 600 °C.
 *
 * @param modulus at room temperature
 * @param yieldStress at room temperature
 */
record HotSteel(double modulus, double yieldStress) {
    /** The laws reach no stiffness and no strength at 1000 °C; above this they keep about a hundredth. */
    private static final double SOFTEST = 980;

    /** In t/mm³. */
    private static final double DENSITY = 7.85e-9;

    /** The steel at a temperature, having been free of stress at another. */
    PlasticMaterial at(double celsius, double stressFree) {
        double t = Math.max(20, Math.min(SOFTEST, celsius));
        double e = modulus * (t <= 600 ? 1 + t / (2000 * Math.log(t / 1100)) : (690 - 0.69 * t) / (t - 53.5));
        double fy = yieldStress * (t <= 600 ? 1 + t / (900 * Math.log(t / 1750)) : (340 - 0.34 * t) / (t - 240));
        double poisson = t <= 450 ? 0.283 + 3.78e-5 * t : 0.259 + 9.2e-5 * t;
        double slope = 12.5 * fy;
        double elasticLimit = (0.975 * e - slope) * fy / (e - slope);
        return new PlasticMaterial(
                e, poisson, elasticLimit, e * slope / (e - slope), expansion(celsius) - expansion(stressFree));
    }

    /** The free strain from 20 °C, with the paper's coefficient taken as the mean over that interval. */
    static double expansion(double celsius) {
        double fahrenheit = 32 + 1.8 * Math.min(1000, celsius);
        return (0.00122 * fahrenheit + 6.621) * 1.8e-6 * (celsius - 20);
    }

    /** In N/(s·K), which is W/(m·K). */
    static double conductivity(double celsius) {
        return celsius < 800 ? 54 - 0.0333 * celsius : 27.3;
    }

    /** The heat that warms one mm³ by one degree, in N·mm. It peaks at 735 °C, where the steel transforms. */
    static double capacity(double t) {
        double joulesPerKilogram;
        if (t < 600) {
            joulesPerKilogram = 425 + 0.773 * t - 1.69e-3 * t * t + 2.22e-6 * t * t * t;
        } else if (t < 735) {
            joulesPerKilogram = 666 + 13_002 / (738 - t);
        } else {
            joulesPerKilogram = t < 900 ? 545 + 17_820 / (t - 731) : 650;
        }
        return DENSITY * joulesPerKilogram * 1e6;
    }

    /**
     * The conductance across a gap, in N/(mm·s·K): that of a film of air, 0.025 W/(m·K) over its thickness, up to 2500
     * W/(m²·K) in contact. This meets the paper's Table 9-2 at 0, 0.5 and 1 mm; a straight line between those points would
     * overheat the bore.
     */
    static double gapConductance(double gap) {
        return 0.025 / Math.max(0.01, gap);
    }
}
