package ppp.app.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import ppp.app.cli.Usage;
import ppp.app.output.OutputException;
import ppp.app.output.StationName;
import ppp.internal.gnss.InputException;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileKind;

/** Finds a batch's observation files. */
final class ObservationList {
    private static final String OBSERVATION_NAME =
            "(?i)[^.].*(o\\.rnx|\\.crx|\\.obs|\\.\\d\\d[od])(\\.(gz|z|bz2|zip))?";

    private ObservationList() {}

    /** The files named and those directly in the folders named, in the order of their stems, which must differ. */
    static List<Path> of(List<Path> arguments, Usage usage) {
        Map<String, Path> byStem = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path argument : arguments) {
            for (Path file :
                    Archive.observationsIn(Files.isDirectory(argument) ? inFolder(argument) : List.of(argument))) {
                Path other = byStem.putIfAbsent(StationName.stemOf(file), file);
                usage.refuse(
                        other != null
                                && !other.toAbsolutePath()
                                        .normalize()
                                        .equals(file.toAbsolutePath().normalize()),
                        other + " and " + file + " would share a result folder; leave one out or rename it");
            }
        }
        return List.copyOf(byStem.values());
    }

    private static List<Path> inFolder(Path folder) {
        List<Path> files =
                filesIn(folder).stream().filter(ObservationList::isObservations).toList();
        if (files.isEmpty()) {
            throw new InputException(folder, "no observation files in this folder (subfolders are not searched)");
        }
        return files;
    }

    /** What is directly in a folder and is neither a folder nor hidden, sorted. */
    static List<Path> filesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> !Files.isDirectory(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, "cannot read: " + OutputException.causeOf(e), e);
        }
    }

    /** A damaged file that is named like observations becomes a job, so that it fails in the open. */
    private static boolean isObservations(Path file) {
        try {
            return String.valueOf(file.getFileName()).matches(OBSERVATION_NAME)
                    || FileKind.of(file) == FileKind.OBSERVATIONS
                    || !Archive.members(file, FileKind.OBSERVATIONS::equals).isEmpty();
        } catch (InputException unreadable) {
            return false;
        }
    }
}
