package ppp.internal.gnss;

import org.jspecify.annotations.Nullable;

/** The covariance of an Earth-fixed position, in square metres. */
public record Covariance3(double xx, double xy, double xz, double yy, double yz, double zz) {
    public static final Covariance3 ZERO = new Covariance3(0, 0, 0, 0, 0, 0);

    /** From the first three rows and columns of a matrix. */
    public static Covariance3 of(double[][] matrix) {
        return new Covariance3(matrix[0][0], matrix[0][1], matrix[0][2], matrix[1][1], matrix[1][2], matrix[2][2]);
    }

    public double sigmaAlong(Vec3 unit) {
        return Math.sqrt(Math.max(0, unit.dot(times(unit))));
    }

    /** The sigmas east (x), north (y) and up (z). */
    public Vec3 localSigmas(Site site) {
        return new Vec3(sigmaAlong(site.east()), sigmaAlong(site.north()), sigmaAlong(site.up()));
    }

    public Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    public double trace() {
        return xx + yy + zz;
    }

    public Covariance3 times(double factor) {
        return new Covariance3(factor * xx, factor * xy, factor * xz, factor * yy, factor * yz, factor * zz);
    }

    public Covariance3 plus(Covariance3 other) {
        return new Covariance3(
                xx + other.xx, xy + other.xy, xz + other.xz, yy + other.yy, yz + other.yz, zz + other.zz);
    }

    /** Null unless it is positive definite. */
    public @Nullable Covariance3 inverse() {
        Covariance3 minors = new Covariance3(
                yy * zz - yz * yz,
                xz * yz - xy * zz,
                xy * yz - xz * yy,
                xx * zz - xz * xz,
                xy * xz - xx * yz,
                xx * yy - xy * xy);
        double determinant = xx * minors.xx + xy * minors.xy + xz * minors.xz;
        return xx > 0 && minors.zz > 0 && determinant > 1e-12 * xx * yy * zz ? minors.times(1 / determinant) : null;
    }

    /** A vector's squared length in sigmas; 0 if this is not positive definite. */
    public double squaredSigmas(Vec3 vector) {
        Covariance3 weights = inverse();
        return weights == null ? 0 : vector.dot(weights.times(vector));
    }

    public double[][] toArray() {
        return new double[][] {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}};
    }

    /** With independent errors of these sigmas east, north and up added. */
    public Covariance3 plus(Site site, Vec3 localSigmasMetres) {
        return plus(Math.pow(localSigmasMetres.x(), 2), site.east())
                .plus(Math.pow(localSigmasMetres.y(), 2), site.north())
                .plus(Math.pow(localSigmasMetres.z(), 2), site.up());
    }

    /** With a multiple of a vector's outer product added. */
    public Covariance3 plus(double factor, Vec3 v) {
        return new Covariance3(
                xx + factor * v.x() * v.x(),
                xy + factor * v.x() * v.y(),
                xz + factor * v.x() * v.z(),
                yy + factor * v.y() * v.y(),
                yz + factor * v.y() * v.z(),
                zz + factor * v.z() * v.z());
    }
}
