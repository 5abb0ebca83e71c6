/**
 * Reads files through Orekit. Orekit gives up a file at the first line that it does not expect, so a filter stands
 * before it. A filter passes on the file's own lines and decodes no value. It drops the systems and times that the run
 * does not need, and mends the header; each filter says how. The run is then built from Orekit's objects.
 *
 * <p>These are read directly instead:
 *
 * <ul>
 *   <li>whatever Orekit refuses, and any file with damaged, repeated or disordered records, since only the direct
 *       readers can step over damage and say where it lies;
 *   <li>observations with events, biases with slopes or overlaps, and times in UTC, which Orekit's objects cannot carry;
 *   <li>RINEX 2, whose layout the filter does not know;
 *   <li>ANTEX, of which Orekit refuses version 1.3 and unknown blocks, and parses every antenna where a run needs a few;
 *   <li>ORBEX, for which it has no reader; IONEX, of which it gives neither content nor RMS; and SINEX, of which it
 *       refuses the IGS's daily file;
 *   <li>ERP, BLQ and the troposphere grids, which are plain tables.
 * </ul>
 */
package ppp.internal.input.orekit;
