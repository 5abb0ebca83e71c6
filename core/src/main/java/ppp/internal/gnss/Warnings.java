package ppp.internal.gnss;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Collects warnings so that each reason appears once, with its subjects. Thread-safe. */
public final class Warnings {
    private static final int LISTED_SUBJECTS = 64;
    private static final int REMEMBERED_SUBJECTS = 10_000;

    private static final class Entry {
        final String code;
        final String reason;
        final Set<String> subjects = new LinkedHashSet<>();
        int forgotten;

        Entry(String code, String reason) {
            this.code = code;
            this.reason = reason;
        }
    }

    // Sorted, so that the order does not depend on which thread reported first.
    private final Map<String, Entry> entries = new TreeMap<>();

    public synchronized void add(String code, String reason) {
        entry(code, reason);
    }

    /** Adds a subject, such as a satellite or "line 12", to the warning with this code and reason. */
    public synchronized void add(String code, String reason, Object subject) {
        Entry entry = entry(code, reason);
        if (entry.subjects.size() < REMEMBERED_SUBJECTS) {
            entry.subjects.add(subject.toString());
        } else if (!entry.subjects.contains(subject.toString())) {
            entry.forgotten++;
        }
    }

    public synchronized void addAll(List<Warning> warnings) {
        for (Warning warning : warnings) {
            Entry entry = entry(warning.code(), warning.reason());
            entry.subjects.addAll(warning.subjects());
            entry.forgotten = Math.max(entry.forgotten, warning.omittedSubjects());
        }
    }

    public synchronized List<Warning> list() {
        List<Warning> list = new ArrayList<>();
        for (Entry entry : entries.values()) {
            List<String> listed = entry.subjects.stream().limit(LISTED_SUBJECTS).toList();
            list.add(new Warning(
                    entry.code, entry.reason, listed, entry.subjects.size() - listed.size() + entry.forgotten));
        }
        return List.copyOf(list);
    }

    private Entry entry(String code, String reason) {
        return entries.computeIfAbsent(code + ' ' + reason, key -> new Entry(code, reason));
    }
}
