package ppp.app.output;

import java.io.IOException;
import java.io.Writer;

/** The text of a file, written in UTF-8. */
@FunctionalInterface
public interface Content {
    void writeTo(Writer out) throws IOException;
}
