package ppp.app.cli;

import java.io.PrintWriter;

/** A line that is redrawn as work advances. It shows only on a terminal. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final String label;
    private final boolean visible;
    private int percent = -1;
    private int drawnLength;
    private String shown = "";

    public ProgressBar(PrintWriter err, String label) {
        this.err = err;
        this.label = label;
        this.visible = Terminal.isInteractive(err);
    }

    /** Shows the share done, from 0 to 1. */
    public synchronized void update(double fraction) {
        int now = (int) Math.max(0, Math.min(100, 100 * fraction));
        if (visible && now > percent) {
            percent = now;
            draw();
        }
    }

    /** Shows these words in place of the bar, for work whose size is not known. */
    public synchronized void show(String words) {
        if (visible && !words.equals(shown)) {
            shown = words;
            erase();
            drawnLength = label.length() + 1 + words.length();
            err.print("\r" + label + " " + words);
            err.flush();
        }
    }

    /** Prints a line that stays, above the bar. */
    public synchronized void println(String line) {
        erase();
        err.println(line);
        if (percent >= 0) {
            draw();
        }
    }

    @Override
    public synchronized void close() {
        erase();
        percent = -1;
    }

    private void draw() {
        int filled = percent * WIDTH / 100;
        String line = label + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + " %";
        drawnLength = line.length();
        err.print("\r" + line);
        err.flush();
    }

    private void erase() {
        if (drawnLength > 0) {
            err.print("\r" + " ".repeat(drawnLength) + "\r");
            err.flush();
            drawnLength = 0;
        }
    }
}
