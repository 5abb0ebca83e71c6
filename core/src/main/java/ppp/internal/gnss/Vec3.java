package ppp.internal.gnss;

/** A vector of three components. Hipparchus's compensates every product, which the inner loop cannot afford. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    /** This vector plus a multiple of another. */
    public Vec3 plus(double factor, Vec3 other) {
        return new Vec3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public Vec3 unit() {
        return times(1 / norm());
    }

    /** This vector turned anticlockwise about the z axis. */
    public Vec3 rotatedAboutZ(double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return new Vec3(cos * x - sin * y, sin * x + cos * y, z);
    }
}
