package ppp.internal.gnss;

/** The stages of the fixing cascade, in their order. */
public enum LaneKind {
    EWL,
    WL,
    NL
}
