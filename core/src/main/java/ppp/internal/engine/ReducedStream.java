package ppp.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import ppp.internal.corrections.SiteMotion;
import ppp.internal.gnss.Warning;
import ppp.internal.gnss.Warnings;
import ppp.internal.input.catalog.InputReport;
import ppp.internal.input.catalog.Observations;
import ppp.internal.input.catalog.ProductSource;
import ppp.internal.input.catalog.RunInput;
import ppp.internal.input.rinex.ObservationSource;
import ppp.internal.reduction.DataSettings;
import ppp.internal.reduction.ReducedBlock;
import ppp.internal.reduction.Reducer;
import ppp.internal.reduction.RoundedTags;
import ppp.internal.screening.ScreenedBlock;
import ppp.internal.screening.Screener;

/** Reads and reduces a station's observations on another thread, a few blocks ahead of their use. */
public final class ReducedStream {
    private static final int BLOCKS_AHEAD = 3;

    /** What is known once every block has been used. */
    public record End(Reducer.Summary summary, InputReport inputs, List<Warning> warnings) {}

    private ReducedStream() {}

    /** Hands every block to the consumer, on the caller's thread. */
    public static End run(
            Observations observations,
            ProductSource products,
            DataSettings data,
            Function<Warnings, Screener> screeners,
            Consumer<ScreenedBlock> consumer) {
        return run(observations, products, data, RoundedTags.Finding.NONE, screeners, consumer);
    }

    /** The same with the tags mended as an earlier pass has found. */
    static End run(
            Observations observations,
            ProductSource products,
            DataSettings data,
            RoundedTags.Finding tags,
            Function<Warnings, Screener> screeners,
            Consumer<ScreenedBlock> consumer) {
        BlockingQueue<Optional<ScreenedBlock>> queue = new ArrayBlockingQueue<>(BLOCKS_AHEAD);
        FutureTask<End> reduction =
                new FutureTask<>(() -> reduce(observations, products, data, tags, screeners, queue));
        Thread thread = new Thread(reduction, "reduce");
        thread.setDaemon(true);
        thread.start();
        try {
            SiteMotion.loadModels();
            for (Optional<ScreenedBlock> block = queue.take(); block.isPresent(); block = queue.take()) {
                consumer.accept(block.get());
            }
            return reduction.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException("interrupted").initCause(interrupted);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        } finally {
            reduction.cancel(true);
            queue.clear();
        }
    }

    private static End reduce(
            Observations observations,
            ProductSource products,
            DataSettings data,
            RoundedTags.Finding tags,
            Function<Warnings, Screener> screeners,
            BlockingQueue<Optional<ScreenedBlock>> queue)
            throws InterruptedException {
        Warnings warnings = new Warnings();
        Reducer.Summary summary;
        RunInput input = new RunInput(observations, products, data.systems(), data.from(), data.to());
        if (data.causal()) {
            input.needWholeDays();
        }
        try (ObservationSource source = input.open(warnings)) {
            Reducer reducer = new Reducer(observations.names().get(0), source, input, data, tags, warnings);
            Screener screener = screeners.apply(warnings);
            for (ReducedBlock block = reducer.next(); block != null; block = reducer.next()) {
                queue.put(Optional.of(screener.screen(block)));
            }
            summary = reducer.finish();
        } finally {
            queue.put(Optional.empty());
        }
        return new End(summary, input.report(summary.products()), warnings.list());
    }
}
