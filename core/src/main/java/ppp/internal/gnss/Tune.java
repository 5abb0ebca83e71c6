package ppp.internal.gnss;

/** Overrides a constant of the error model from a system property, while the model is being calibrated. */
public final class Tune {
    private Tune() {}

    public static double d(String name, double value) {
        String text = System.getProperty("t." + name);
        return text == null ? value : Double.parseDouble(text);
    }
}
