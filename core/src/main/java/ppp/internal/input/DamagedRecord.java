package ppp.internal.input;

/** A record that does not follow its format. Readers catch it, report the line and go on. */
final class DamagedRecord extends RuntimeException {
    DamagedRecord() {
        super(null, null, false, false);
    }

    static void unless(boolean sound) {
        if (!sound) {
            throw new DamagedRecord();
        }
    }
}
