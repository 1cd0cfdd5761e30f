package org.hashdl.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A thread whose stack is large enough for the most deeply nested program that is allowed. */
public final class DeepStack extends Thread {
  /** Address space only: the pages that are never reached cost nothing. */
  private static final long BYTES = 256L << 20;

  /** A daemon thread that is not started yet. */
  public DeepStack(Runnable task) {
    super(null, task, "hashdl-worker", BYTES);
    setDaemon(true);
  }

  /** Does the work on such a thread and waits; what the work throws is thrown here. */
  public static <T> T call(Supplier<T> work) {
    if (Thread.currentThread() instanceof DeepStack) {
      return work.get();
    }
    return join(CompletableFuture.supplyAsync(work, task -> new DeepStack(task).start()));
  }

  static <T> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }
}
