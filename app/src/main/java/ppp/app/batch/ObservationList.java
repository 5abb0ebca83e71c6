package ppp.app.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import ppp.app.cli.Spreadsheet;
import ppp.app.cli.Usage;
import ppp.app.output.AtomicFile;
import ppp.app.output.BatchFolder;
import ppp.app.output.OutputException;
import ppp.app.output.StationName;
import ppp.internal.gnss.InputException;
import ppp.internal.input.text.Archive;
import ppp.internal.input.text.FileKind;

/**
 * A batch's observation files.
 *
 * @param losses for each archive that is damaged or cut short, what is lost
 */
record ObservationList(List<Path> files, List<String> losses) {
    private static final String OBSERVATION_NAME =
            "(?i)[^.].*(o\\.rnx|\\.crx|\\.obs|\\.\\d\\d[od])(\\.(gz|z|bz2|zip))?";

    /** The files named and those in the folders named, in the order of their stems, which must differ. */
    static ObservationList of(List<Path> arguments, boolean recursive, Usage usage) {
        Map<String, Path> byStem = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        List<String> losses = new ArrayList<>();
        for (Path argument : arguments) {
            boolean folder = Files.isDirectory(argument);
            List<Path> found = folder ? filesIn(argument, recursive) : List.of(argument);
            found.forEach(file -> Archive.loss(file).ifPresent(losses::add));
            for (Path file : Archive.observationsIn(folder ? observationsAmong(found, argument, recursive) : found)) {
                Path other = byStem.putIfAbsent(StationName.stemOf(file), file);
                usage.refuse(
                        other != null
                                && !other.toAbsolutePath()
                                        .normalize()
                                        .equals(file.toAbsolutePath().normalize()),
                        other + " and " + file + " would share a result folder; leave one out or rename it");
            }
        }
        return new ObservationList(List.copyOf(byStem.values()), List.copyOf(losses));
    }

    /** The paths in a list, which has one to a line, bare or in the quotes that Windows copies them with. */
    static List<Path> read(Path list) {
        try {
            List<Path> paths = Spreadsheet.open(list)
                    .text()
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(line -> Path.of(line.replaceFirst("(?s)^\"(.*)\"$", "$1")))
                    .toList();
            if (paths.isEmpty()) {
                throw new InputException(list, "names no file");
            }
            return paths;
        } catch (InvalidPathException e) {
            throw new InputException(list, "not a list of paths, one to a line", e);
        }
    }

    static void write(List<Path> files, Path list) {
        AtomicFile.write(list, out -> {
            for (Path file : files) {
                String path = file.toAbsolutePath().toString();
                if (path.contains("\n") || path.contains("\r")) {
                    throw new InputException(
                            file, "a path with a line break cannot be listed for the shards; rename it");
                }
                out.write('"' + path + "\"\n");
            }
        });
    }

    private static List<Path> filesIn(Path folder, boolean recursive) {
        List<Path> files = new ArrayList<>();
        collect(folder, recursive, new HashSet<>(), files);
        return files;
    }

    private static List<Path> observationsAmong(List<Path> found, Path folder, boolean recursive) {
        List<Path> files =
                found.stream().filter(ObservationList::isObservations).toList();
        if (files.isEmpty()) {
            boolean deeper = !recursive && entries(folder).stream().anyMatch(Files::isDirectory);
            throw new InputException(
                    folder,
                    "no observation files in this folder"
                            + (recursive
                                    ? " or below it"
                                    : deeper ? ", but it has subfolders; add --recursive to search them" : ""));
        }
        return files;
    }

    /** A folder that links lead to is searched once, and one of results not at all. */
    private static void collect(Path folder, boolean recursive, Set<Path> seen, List<Path> files) {
        try {
            if (!seen.add(folder.toRealPath())) {
                return;
            }
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
        for (Path entry : entries(folder)) {
            if (Files.isDirectory(entry)) {
                if (recursive && !Files.exists(entry.resolve(BatchFolder.PLAN))) {
                    collect(entry, true, seen, files);
                }
            } else {
                files.add(entry);
            }
        }
    }

    /** What is directly in a folder and is not hidden, sorted. */
    static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unreadable(folder, e);
        }
    }

    private static InputException unreadable(Path folder, IOException cause) {
        return new InputException(folder, "cannot read: " + OutputException.causeOf(cause), cause);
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
