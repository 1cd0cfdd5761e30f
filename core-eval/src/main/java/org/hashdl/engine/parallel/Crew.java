package org.hashdl.engine.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The threads that share one scan. Only the query's own thread asks its environment whether to go
 * on; the others stop at their next checkpoint once it says so.
 */
final class Crew {
  /** It does not depend on the cores, so neither do results. */
  private static final int MORSELS = 256;

  private static final long STACK_BYTES = 64L << 20;
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(null, task, "hashdl-scan", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  final int morsels;
  final List<Worker> workers = new ArrayList<>();

  private final Run run;
  private final Thread owner = Thread.currentThread();
  private final AtomicInteger nextMorsel = new AtomicInteger();
  private final List<CompletableFuture<?>> running = new ArrayList<>();
  private volatile boolean stopped;

  Crew(Run run, Graph graph, Function<Scope, Worker> compile) {
    this.run = run;
    morsels = run.tuning().threshold(MORSELS, 3);
    Environment environment =
        new Environment() {
          @Override
          public Graph graph(@Nullable GraphReference reference) {
            return graph;
          }

          @Override
          public @Nullable Value parameter(String name) {
            return run.environment().parameter(name);
          }

          @Override
          public void checkpoint() {
            Crew.this.checkpoint();
          }
        };
    for (int i = 0; i < threads(run.tuning()); i++) {
      workers.add(compile.apply(new Scope(run.fork(environment), 0)));
    }
  }

  static int threads(Tuning tuning) {
    return tuning.threshold(Math.min(Runtime.getRuntime().availableProcessors(), MORSELS / 8), 2);
  }

  Worker first() {
    return workers.get(0);
  }

  void checkpoint() {
    if (Thread.currentThread() == owner) {
      run.environment().checkpoint();
    } else if (stopped) {
      throw new CancellationException();
    }
  }

  /** Gives a worker the next morsel, and returns its number; -1 if there is none. */
  int assign(Worker worker) {
    int number = stopped ? morsels : nextMorsel.getAndIncrement();
    worker.source().restrictTo(new ElementScan.Morsel(number, morsels));
    return number < morsels ? number : -1;
  }

  void start(Runnable task) {
    running.add(CompletableFuture.runAsync(task, POOL));
  }

  /** Lets no more morsels be begun. */
  void abandon() {
    nextMorsel.set(morsels);
  }

  /** Waits for the tasks, and throws what one of them has thrown. */
  void await() {
    for (CompletableFuture<?> task : running) {
      while (!isDone(task)) {
        checkpoint();
      }
    }
  }

  /** Throws what has ended a task that could not report it, such as a lack of memory. */
  void requireAlive() {
    running.stream().filter(CompletableFuture::isCompletedExceptionally).forEach(Crew::isDone);
  }

  private static boolean isDone(CompletableFuture<?> task) {
    try {
      task.get(1, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException running) {
      return false;
    } catch (InterruptedException interrupted) {
      throw cancelled();
    } catch (ExecutionException failure) {
      throw rethrown(Objects.requireNonNull(failure.getCause()));
    }
  }

  /** Ends the tasks, and waits until they have. Then it can begin again. */
  void stop() {
    stopped = true;
    running.forEach(task -> task.handle((result, failure) -> true).join());
    running.clear();
    nextMorsel.set(0);
    stopped = false;
  }

  static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }

  static RuntimeException rethrown(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }
}
