package ppp.internal.gnss;

/** A satellite's body axes as Earth-fixed unit vectors, in the IGS convention that ANTEX uses. */
public record BodyAxes(Vec3 x, Vec3 y, Vec3 z) {}
