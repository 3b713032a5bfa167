package girderwatch.fatigue.crack;

/** Refuses plates that cannot exist. */
final class Plates {
    private Plates() {}

    static void positive(String name, double size) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new IllegalArgumentException("the " + name + " must be above zero");
        }
    }

    static void withHole(double thickness, double holeDiameter, double width, int cracks) {
        positive("thickness", thickness);
        positive("hole-diameter", holeDiameter);
        positive("width", width);
        if (holeDiameter >= width) {
            throw new IllegalArgumentException("the hole-diameter must be less than the plate's width");
        }
        if (cracks != 1 && cracks != 2) {
            throw new IllegalArgumentException("a hole has 1 crack or 2");
        }
    }
}
