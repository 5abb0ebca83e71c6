package ppp.internal.products;

import java.time.LocalDate;
import java.util.Locale;

/**
 * Release 2405 of igs20.atx replaced the BeiDou-3 and QZSS calibrations for the satellites' whole lives (IGS Mail 8666).
 * Offsets moved by up to 11 cm, which is half a wide-lane cycle, and by 1.9 m for J002. Clocks fit only the calibrations
 * from their own side of that change.
 */
public enum AntennaRelease {
    BEFORE_CHANGE,
    SINCE_CHANGE,
    /** Another frame, or a release that is not named. */
    OTHER;

    public static final LocalDate CHANGE_DAY = LocalDate.of(2026, 2, 8);

    /** It has every satellite that flew before the change. */
    public static final String LAST_BEFORE_CHANGE = "igs20_2401";

    private static final String FRAME = "IGS20";
    private static final int CHANGE_WEEK = 2405;

    /** From a model's name, such as IGS20_2290. */
    public static AntennaRelease of(String model) {
        String name = model.toUpperCase(Locale.ROOT);
        if (!name.matches(FRAME + "_\\d{4}")) {
            return OTHER;
        }
        return Integer.parseInt(name.substring(FRAME.length() + 1)) < CHANGE_WEEK ? BEFORE_CHANGE : SINCE_CHANGE;
    }

    /** That of a day's products, which may name only the frame. */
    public static AntennaRelease ofProducts(String model, LocalDate day) {
        if (!model.equalsIgnoreCase(FRAME)) {
            return of(model);
        }
        return day.isBefore(CHANGE_DAY) ? BEFORE_CHANGE : SINCE_CHANGE;
    }

    public boolean contradicts(AntennaRelease other) {
        return this != OTHER && other != OTHER && this != other;
    }
}
