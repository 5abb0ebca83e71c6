package ppp.app.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ppp.internal.gnss.Decimals;

/** JSON for a page's script, with long columns of rounded numbers, that is safe inside a script element. */
final class ChartData {
    private final StringWriter text = new StringWriter();
    private final JsonWriter json = new JsonWriter(text);

    ChartData() {
        json.setHtmlSafe(true);
    }

    JsonWriter json() {
        return json;
    }

    /** One number for each item, as a named member. */
    <T> void column(String name, List<T> items, int decimals, ToDoubleFunction<T> value) throws IOException {
        double[] values = new double[items.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(items.get(i));
        }
        json.name(name);
        numbers(values, decimals);
    }

    /** An array in which NaN becomes null, which the charts leave blank. */
    void numbers(double[] values, int decimals) throws IOException {
        StringBuilder array = new StringBuilder(values.length * (decimals + 4)).append('[');
        for (int i = 0; i < values.length; i++) {
            if (i > 0) {
                array.append(',');
            }
            if (Double.isFinite(values[i])) {
                Decimals.append(array, values[i], decimals);
            } else {
                array.append("null");
            }
        }
        json.jsonValue(array.append(']').toString());
    }

    CharSequence text() {
        return text.getBuffer();
    }

    /** At most this many of the items, evenly spread. */
    static <T> List<T> thinned(List<T> items, int most) {
        if (items.size() <= most) {
            return items;
        }
        List<T> kept = new ArrayList<>(most);
        for (long i = 0; i < most; i++) {
            kept.add(items.get((int) (i * items.size() / most)));
        }
        return kept;
    }
}
