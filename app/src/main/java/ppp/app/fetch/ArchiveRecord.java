package ppp.app.fetch;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each archive answered during one search. */
final class ArchiveRecord {
    private final Map<String, Answers> servers = new LinkedHashMap<>();

    private static final class Answers {
        int sent;
        int absent;

        @Nullable
        TransferFailure lastFailure;
    }

    void sent(URI address) {
        answers(address).sent++;
    }

    void failed(URI address, TransferFailure failure) {
        Answers answers = answers(address);
        if (failure.reason() == TransferFailure.Reason.ABSENT) {
            answers.absent++;
        } else {
            answers.lastFailure = failure;
        }
    }

    /** One line for each archive, in the order in which they were first asked. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        servers.forEach((server, answers) -> {
            List<String> parts = new ArrayList<>();
            if (answers.sent > 0) {
                parts.add("sent " + files(answers.sent));
            }
            if (answers.absent > 0) {
                parts.add("does not have " + files(answers.absent));
            }
            if (answers.lastFailure != null) {
                parts.add(answers.lastFailure.predicate());
            }
            lines.add(server + " " + String.join("; ", parts));
        });
        return lines;
    }

    /** The last failure at this address's server, other than a file's absence. */
    Optional<String> trouble(URI address) {
        return Optional.ofNullable(servers.get(Addresses.server(address)))
                .map(answers -> answers.lastFailure)
                .map(failure -> Addresses.server(address) + " " + failure.predicate());
    }

    private Answers answers(URI address) {
        return servers.computeIfAbsent(Addresses.server(address), server -> new Answers());
    }

    private static String files(int count) {
        return count + (count == 1 ? " file" : " files");
    }
}
