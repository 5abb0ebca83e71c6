/** The library's public interface, which later releases keep. Everything under {@code ppp.internal} may change. */
package ppp.api;
