package girderwatch.study.solid;

/** A position or a vector in space. */
record Point3(double x, double y, double z) {
    static final Point3 ZERO = new Point3(0, 0, 0);

    Point3 plus(Point3 other) {
        return new Point3(x + other.x, y + other.y, z + other.z);
    }

    Point3 minus(Point3 other) {
        return plus(other.times(-1));
    }

    Point3 times(double factor) {
        return new Point3(x * factor, y * factor, z * factor);
    }

    /** The point that lies this share of the way to another. */
    Point3 toward(Point3 other, double share) {
        return plus(other.minus(this).times(share));
    }

    double dot(Point3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Point3 cross(Point3 other) {
        return new Point3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }
}
