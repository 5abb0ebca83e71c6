package ppp.app.fetch;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The cached files that serve some days.
 *
 * @param lines each day's product line; a day that has none is absent
 * @param missing what a solution cannot do without, in words
 * @param notes what was left out or substituted, in words
 * @param lacking the files of those lines that were looked for in vain
 */
record Selection(
        SortedMap<LocalDate, String> lines,
        Map<Wanted, Path> files,
        List<String> missing,
        List<String> notes,
        List<Wanted> lacking) {}
