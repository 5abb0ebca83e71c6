package ppp.app.batch;

import java.util.List;
import java.util.Map;
import ppp.app.output.BatchComparison;

/**
 * How a batch ended.
 *
 * @param comparison without rows if nothing was merged
 * @param warnings by code, the first job that has one and its message
 */
public record BatchOutcome(int status, BatchComparison comparison, Map<String, String> warnings) {
    static BatchOutcome unmerged(int status) {
        return new BatchOutcome(status, new BatchComparison(List.of()), Map.of());
    }
}
