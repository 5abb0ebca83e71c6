package ppp.internal.combinations;

import ppp.internal.gnss.Names;

/** Which rows the filter forms from a satellite's observations. */
public enum Model {
    UNCOMBINED,
    TRIPLE_IF,
    MIXED,
    WL_EWL,
    DUAL_IF;

    @Override
    public String toString() {
        return Names.of(this);
    }
}
