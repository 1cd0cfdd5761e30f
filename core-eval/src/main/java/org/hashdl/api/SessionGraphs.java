package org.hashdl.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.LoadedGraph;

/**
 * Gets the graphs of one {@link Session} from the cache. The session keeps the version that it
 * first saw of each graph, even if the files change meanwhile.
 */
final class SessionGraphs {
  /** A small graph is waited for even by an editor, so that its warnings do not come late. */
  private static final long EDITOR_WAIT_MILLIS = 400;

  private static final long POLL_MILLIS = 20;

  private final GraphCache cache;
  private final Host host;
  private final Watchdog watchdog;
  private final Map<List<GraphFile>, LoadedGraph> seen = new HashMap<>();

  SessionGraphs(GraphCache cache, Host host, Watchdog watchdog) {
    this.cache = cache;
    this.host = host;
    this.watchdog = watchdog;
  }

  /** The graph, or none if it is still loading and {@code wait} is false. */
  Optional<LoadedGraph> get(List<GraphFile> files, boolean wait) {
    boolean retry = wait;
    while (!seen.containsKey(files)) {
      GraphCache.Load load = cache.load(files, retry);
      if (!await(load, wait)) {
        host.wentOnWithout(load.result);
        return Optional.empty();
      }
      try {
        seen.put(files, DeepStack.join(load.result));
      } catch (CancellationException filesChangedMeanwhile) {
        watchdog.check();
      } catch (LimitExceeded | OutOfMemoryError shortMemory) {
        if (!releaseOthers()) {
          throw LimitExceeded.memory();
        }
        retry = true;
      }
    }
    return Optional.ofNullable(seen.get(files));
  }

  /** Drops the cached graphs that this work does not use, and tells whether there were any. */
  boolean releaseOthers() {
    return cache.keepOnly(seen.keySet());
  }

  private boolean await(GraphCache.Load load, boolean wait) {
    while (!load.result.isDone()) {
      watchdog.check();
      if (!wait && load.millisRunning() > EDITOR_WAIT_MILLIS) {
        return false;
      }
      try {
        Thread.sleep(Math.min(POLL_MILLIS, 1 + load.millisRunning() / 20));
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
    }
    return true;
  }
}
