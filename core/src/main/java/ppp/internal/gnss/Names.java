package ppp.internal.gnss;

import java.util.Locale;

/** The spelling of enum constants on the command line and in output files. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
