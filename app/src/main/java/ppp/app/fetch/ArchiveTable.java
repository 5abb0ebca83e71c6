package ppp.app.fetch;

import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The product lines, in order of preference, with their archives and file names.
 *
 * @param mirrors folders that, if there are any, take the place of every entry's own
 */
record ArchiveTable(List<Entry> entries, List<String> mirrors) {
    /** The name of the entry for antenna files. No line has it, since theirs are in upper case. */
    static final String ANTEX = "antex";

    record Entry(
            String name, LocalDate from, LocalDate until, List<Folder> folders, Map<Product, List<String>> fileNames) {}

    /** A folder in an archive. With no products named, it holds them all. */
    record Folder(String pattern, Set<Product> products) {}

    ArchiveTable withMirrors(List<String> folders) {
        return new ArchiveTable(entries, folders);
    }

    List<String> lines() {
        return entries.stream()
                .map(Entry::name)
                .filter(name -> !name.equals(ANTEX))
                .distinct()
                .toList();
    }

    /** Where the file may be, best first. */
    List<URI> addresses(Wanted wanted) {
        String entryName = wanted.product() == Product.ANTENNAS ? ANTEX : wanted.name();
        Set<URI> addresses = new LinkedHashSet<>();
        for (Entry entry : entries) {
            if (entry.name().equals(entryName)
                    && !wanted.day().isBefore(entry.from())
                    && !wanted.day().isAfter(entry.until())) {
                for (String folder : folders(entry, wanted.product())) {
                    for (String name : fileNames(entry, wanted.product())) {
                        addresses.add(Addresses.of(folder, name, wanted));
                    }
                }
            }
        }
        return List.copyOf(addresses);
    }

    private List<String> folders(Entry entry, Product product) {
        if (!mirrors.isEmpty()) {
            return mirrors;
        }
        return entry.folders().stream()
                .filter(folder ->
                        folder.products().isEmpty() || folder.products().contains(product))
                .map(Folder::pattern)
                .toList();
    }

    private List<String> fileNames(Entry entry, Product product) {
        List<String> listed = entry.fileNames().getOrDefault(product, List.of());
        List<String> names = new ArrayList<>(listed);
        if (!mirrors.isEmpty()) {
            // A private mirror often holds its files unpacked.
            listed.forEach(name -> names.add(name.replaceFirst("\\.(gz|Z)$", "")));
        }
        return names;
    }
}
