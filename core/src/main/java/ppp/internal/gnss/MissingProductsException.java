package ppp.internal.gnss;

import java.nio.file.Path;

/** Observations for which a needed product is absent, so that fetching products would help. */
public final class MissingProductsException extends InputException {
    public MissingProductsException(Path observations, String cause) {
        super(observations, cause);
    }
}
