package org.hashdl.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.GraphReader;
import org.hashdl.formats.InputException;
import org.hashdl.formats.LoadedGraph;
import org.hashdl.graph.Schema;

/** Loads graphs in the background, and keeps the last few until their files change. */
final class GraphCache {
  private static final int CAPACITY = 16;

  private final Map<List<GraphFile>, Load> loads = new LinkedHashMap<>(CAPACITY, 0.75f, true);

  /** The reading of some files as they were when it began. */
  static final class Load {
    final CompletableFuture<LoadedGraph> result = new CompletableFuture<>();
    private final List<FileState> states;
    private final long started = System.nanoTime();
    private volatile boolean abandoned;

    private Load(List<FileState> states) {
      this.states = states;
    }

    long millisRunning() {
      return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    }

    /** Whether it failed for a reason that is not in the files, such as short memory. */
    private boolean isWorthRetrying() {
      return result.isDone()
          && result
              .handle((graph, failure) -> failure != null && !(failure instanceof InputException))
              .join();
    }

    private void read(List<GraphFile> files) {
      MemoryGuard memory = new MemoryGuard(() -> false);
      try {
        GraphReader reader =
            new GraphReader(
                () -> {
                  if (abandoned) {
                    throw new CancellationException();
                  }
                  memory.check();
                });
        files.forEach(reader::add);
        LoadedGraph loaded = reader.finish();
        Schema.of(loaded.graph());
        result.complete(loaded);
      } catch (RuntimeException | Error failure) {
        result.completeExceptionally(failure);
      }
    }
  }

  /**
   * The load of these files as they are now; {@code retry} starts one anew that ran out of memory.
   */
  synchronized Load load(List<GraphFile> files, boolean retry) {
    List<FileState> states = files.stream().map(file -> FileState.of(file.path())).toList();
    Load known = loads.get(files);
    if (known != null && known.states.equals(states) && !(retry && known.isWorthRetrying())) {
      return known;
    }
    if (known != null) {
      known.abandoned = true;
    }
    Load load = new Load(states);
    loads.put(files, load);
    if (loads.size() > CAPACITY) {
      loads.remove(loads.keySet().iterator().next());
    }
    new DeepStack(() -> load.read(files)).start();
    return load;
  }

  /** Frees the memory of all other graphs, and tells whether there were any. */
  synchronized boolean keepOnly(Set<List<GraphFile>> needed) {
    return loads
        .entrySet()
        .removeIf(
            entry ->
                !needed.contains(entry.getKey())
                    && entry.getValue().result.isDone()
                    && !entry.getValue().result.isCompletedExceptionally());
  }
}
