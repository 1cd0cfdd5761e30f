package org.hashdl.lsp.session;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.hashdl.api.DeepStack;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.features.RenameException;
import org.jspecify.annotations.Nullable;

/** Answers requests away from the thread that reads them, each on a thread of its own. */
public final class RequestExecutor {
  private final ExecutorService pool = Executors.newCachedThreadPool(DeepStack::new);
  private volatile @Nullable ResponseError refusal =
      new ResponseError(
          ResponseErrorCode.ServerNotInitialized, "`initialize` must come first", null);

  public void open() {
    refusal = null;
  }

  public void close() {
    refusal =
        new ResponseError(ResponseErrorCode.InvalidRequest, "the server has been shut down", null);
  }

  /** Starts the work, which is given a way to ask whether the client has cancelled it. */
  public <T> CompletableFuture<T> answer(Function<BooleanSupplier, T> work) {
    ResponseError error = refusal;
    if (error != null) {
      return CompletableFuture.failedFuture(new ResponseErrorException(error));
    }
    CompletableFuture<T> answer = new CompletableFuture<>();
    pool.execute(
        () -> {
          try {
            if (!answer.isCancelled()) {
              answer.complete(work.apply(answer::isCancelled));
            }
          } catch (RuntimeException | Error failure) {
            answer.completeExceptionally(failure);
          }
        });
    return answer;
  }

  /** Starts work that nobody waits for. */
  public void start(Runnable work) {
    pool.execute(loggingFailures(work));
  }

  /** A task whose failure is logged, and does not end the thread or schedule that runs it. */
  static Runnable loggingFailures(Runnable task) {
    return () -> {
      try {
        task.run();
      } catch (RuntimeException | Error failure) {
        log(failure);
      }
    };
  }

  public static ResponseErrorException invalidParams(String message) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.InvalidParams, message, null));
  }

  /** The answer to a request that threw. A bug fails that one request. */
  public static ResponseError errorOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ResponseErrorException known) {
        return known.getResponseError();
      }
      if (cause instanceof RenameException) {
        return new ResponseError(ResponseErrorCode.RequestFailed, cause.getMessage(), null);
      }
      if (cause instanceof OutOfMemoryError) {
        return new ResponseError(
            ResponseErrorCode.RequestFailed,
            "limit-exceeded: " + LimitExceeded.memory().getMessage(),
            null);
      }
    }
    log(failure);
    return new ResponseError(
        ResponseErrorCode.InternalError,
        "internal error, which is a bug in hashdl; the server's log has the details",
        null);
  }

  private static void log(Throwable failure) {
    Logger.getLogger("hashdl").log(Level.SEVERE, "internal error", failure);
  }
}
