package epsr.deploy.pipeline;

import static epsr.deploy.fixture.Patience.until;
import static epsr.inversion.Status.CONVERGED;
import static epsr.inversion.Status.INVALID;
import static epsr.inversion.Status.SKIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import epsr.inversion.Inverter;
import epsr.inversion.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private static final long MS = 1_000_000;
    private static final int PLENTY = 1_000_000;

    private Bench bench;
    private Pipeline pipeline;

    private void make(boolean live, int workers) {
        bench = new Bench(live);
        PipelineOptions options = new PipelineOptions(workers, Duration.ofMillis(200), Duration.ZERO);
        pipeline = new Pipeline(options, bench, bench, bench, bench.clockNs::get);
    }

    private void start(boolean live, int workers) {
        make(live, workers);
        pipeline.start(Bench.SOLVE_US * 1000);
    }

    private long received() {
        return pipeline.counters().traces().received();
    }

    /** Returns once the traces are in the queue or past it. */
    private void send(int count) {
        bench.send(count);
        until(bench::drained);
    }

    private void occupyTheWorker() {
        send(1);
        until(() -> bench.budgetsNs.containsKey(0L));
    }

    private void finish() {
        bench.gate.release(PLENTY);
        bench.close();
        until(pipeline::done);
        assertThat(bench.records).hasSize((int) received());
        assertThat(bench.records.values()).allMatch(statuses -> statuses.size() == 1);
    }

    private List<Status> statuses(long from, long to) {
        return LongStream.range(from, to)
                .mapToObj(seq -> bench.records.get(seq).get(0))
                .toList();
    }

    @AfterEach
    void release() throws IOException {
        bench.gate.release(PLENTY);
        pipeline.stop();
    }

    @Test
    void aFileWaitsForTheWorkersAndLosesNothingHoweverLongTheyTake() {
        start(false, 2);
        bench.send(500);
        // Two being solved, eight waiting, and one in the reader's hand.
        until(() -> received() == 11);
        bench.pass(60_000);
        assertThat(pipeline.supervise()).isTrue();
        assertThat(received()).isEqualTo(11);
        finish();
        assertThat(statuses(0, 500)).containsOnly(CONVERGED);
        assertThat(bench.budgetsNs.values()).containsOnly(Inverter.NO_DEADLINE);
    }

    @Test
    void aFileWaitsForTheOutboxAndWhilePausedButCanStillBeStopped() throws IOException {
        make(false, 1);
        bench.congested = true;
        bench.gate.release(PLENTY);
        bench.send(3);
        pipeline.start(0);
        await().during(Duration.ofMillis(100)).until(() -> received() == 0);
        pipeline.pause(true);
        bench.congested = false;
        await().during(Duration.ofMillis(100)).until(() -> received() == 0);
        pipeline.stop();
        until(pipeline::done);
        assertThat(bench.records).isEmpty();
    }

    @Test
    void aBurstGetsItsFullBudget() {
        start(true, 1);
        occupyTheWorker();
        send(16);
        bench.pass(49);
        finish();
        assertThat(bench.budgetsNs.values()).containsOnly(200 * MS);
    }

    @Test
    void overloadFirstSpendsLessOnEachTrace() {
        start(true, 1);
        occupyTheWorker();
        send(100);
        bench.pass(60);
        finish();
        assertThat(statuses(0, 101)).containsOnly(CONVERGED);
        assertThat(bench.budgetsNs.get(1L)).as("the least budget").isEqualTo(2 * Bench.SOLVE_US * 1000);
        assertThat(bench.budgetsNs.get(75L)).as("25 waiting need 100 ms of 150").isEqualTo(50 * MS / 4);
        assertThat(bench.budgetsNs.get(91L)).as("it has waited 60 ms of 150").isEqualTo(90 * MS / 4);
    }

    @Test
    void overloadThenShedsTheOldestEvenWhileEveryWorkerIsBusy() {
        start(true, 1);
        occupyTheWorker();
        send(10);
        bench.pass(150);
        send(10);
        bench.pass(51);
        send(1);
        assertThat(statuses(1, 11)).containsOnly(SKIPPED);
        finish();
        assertThat(statuses(11, 22)).containsOnly(CONVERGED);
        assertThat(pipeline.counters().takeLatency().maxMs()).isBetween(200.0, 203.0);
    }

    @Test
    void aTraceThatWaitedTooLongIsSkippedThoughNoOtherFollows() {
        start(true, 1);
        occupyTheWorker();
        send(3);
        bench.pass(201);
        finish();
        assertThat(statuses(0, 4)).containsExactly(CONVERGED, SKIPPED, SKIPPED, SKIPPED);
    }

    @Test
    void aPausedRadarsGroundIsRecordedAsSkipped() {
        start(true, 1);
        pipeline.pause(true);
        send(2);
        pipeline.pause(false);
        pipeline.useDeadline(7.0);
        send(1);
        finish();
        assertThat(statuses(0, 3)).containsExactly(SKIPPED, SKIPPED, CONVERGED);
        assertThat(bench.budgetsNs.get(2L)).isEqualTo(7 * MS);
    }

    @Test
    void aWorkerThatDiesIsReplaced() {
        start(false, 1);
        bench.inSolver = trace -> {
            if (trace.stamp().seq() % 2 == 1) {
                throw new StackOverflowError();
            }
        };
        bench.send(5);
        finish();
        assertThat(statuses(0, 5)).containsExactly(CONVERGED, INVALID, CONVERGED, INVALID, CONVERGED);
    }

    @Test
    void aWorkerThatHangsIsReplacedAndItsLateAnswerIsDropped() throws Exception {
        start(true, 1);
        CompletableFuture<Thread> hung = new CompletableFuture<>();
        bench.inSolver = trace -> hung.complete(Thread.currentThread());
        occupyTheWorker();
        bench.pass(30_000);
        assertThat(pipeline.supervise()).isTrue();
        assertThat(bench.records).isEmpty();
        bench.pass(1000);
        assertThat(pipeline.supervise()).isTrue();
        send(1);
        until(() -> bench.budgetsNs.containsKey(1L));
        bench.gate.release(2);
        hung.get().join();
        finish();
        assertThat(statuses(0, 2)).containsExactly(INVALID, CONVERGED);
    }

    @Test
    void itIsNoLongerAliveOnceHungThreadsOutnumberTheWorkers() {
        start(true, 1);
        occupyTheWorker();
        bench.pass(31_000);
        assertThat(pipeline.supervise()).isTrue();
        send(1);
        until(() -> bench.budgetsNs.containsKey(1L));
        bench.pass(31_000);
        assertThat(pipeline.supervise()).isFalse();
    }

    @Test
    void aSilentRadarIsNoReasonToRestartButAStuckIntakeIs() {
        start(true, 1);
        bench.pass(3_600_000);
        assertThat(pipeline.supervise()).isTrue();
        bench.inIntake = trace -> bench.gate.acquireUninterruptibly();
        bench.send(1);
        until(() -> received() == 1);
        bench.pass(61_000);
        assertThat(pipeline.supervise()).isFalse();
    }

    @Test
    void aSourceThatFailsStillHasItsTracesSolved() {
        start(false, 2);
        bench.atEnd = new IOException("the card was pulled");
        bench.send(5);
        finish();
        assertThat(statuses(0, 5)).containsOnly(CONVERGED);
        assertThat(pipeline.failure()).isSameAs(bench.atEnd);
    }
}
