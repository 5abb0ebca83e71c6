/** The receiver's clock, recovered from a solution. */
@NullMarked
package ppp.internal.timing;

import org.jspecify.annotations.NullMarked;
