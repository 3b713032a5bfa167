package girderwatch.fatigue.crack;

/**
 * The two sizes of a crack, in mm. An edge or centre crack has one size, which stands in both.
 *
 * @param depth a, through the thickness
 * @param length c, along the surface: from the bore at a hole, and half the whole length of a surface or centre crack
 */
public record CrackSize(double depth, double length) {
    public CrackSize {
        if (!(depth > 0 && length > 0 && Double.isFinite(depth + length))) {
            throw new IllegalArgumentException("a crack's depth and length must be above zero");
        }
    }
}
