package org.hashdl.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Schema;

/** Loads graphs in the background, and keeps the last few until their files change. */
final class GraphCache {
  private static final int CAPACITY = 16;

  private final Map<List<GraphFile>, Load> loads = new LinkedHashMap<>(CAPACITY, 0.75f, true);

  final DataLineCache dataLines = new DataLineCache();
  private long begun;

  /** The reading of some files as they were when it began. */
  static final class Load {
    final CompletableFuture<LoadedGraph> result = new CompletableFuture<>();
    private final List<FileState> states;
    private final long started = System.nanoTime();
    private volatile boolean abandoned;

    private final long number;
    private final String name;
    private volatile LongSupplier bytesRead = () -> 0;

    private Load(long number, List<GraphFile> files, List<FileState> states) {
      Path first = files.get(0).path();
      Path named = files.size() > 1 ? first.getParent() : first;
      this.number = number;
      this.name = String.valueOf(Objects.requireNonNullElse(named, first).getFileName());
      this.states = states;
    }

    private LoadProgress progress() {
      long total = Math.max(1, states.stream().mapToLong(FileState::size).sum());
      // The graph is still to be built when the last byte is read.
      int percent = (int) Math.min(99, 100 * bytesRead.getAsLong() / total);
      return new LoadProgress(number, name, percent, millisRunning());
    }

    long millisRunning() {
      return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    }

    private boolean isLoaded() {
      return result.isDone() && !result.isCompletedExceptionally();
    }

    /** Whether it failed for a reason that is not in the files, such as short memory. */
    private boolean isWorthRetrying() {
      return result.isDone()
          && result.handle((graph, why) -> why != null && !(why instanceof InputException)).join();
    }

    private void read(List<GraphFile> files, DataLineCache dataLines) {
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
        bytesRead = reader::bytesRead;
        LoadedGraph loaded = reader.finish();
        Schema.of(loaded.graph());
        loaded.warnings().forEach(dataLines::of);
        result.complete(loaded);
      } catch (RuntimeException | Error failure) {
        bytesRead = () -> 0; // Lets go of what was read, which may be why memory is short.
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
    Load load = new Load(++begun, files, states);
    loads.put(files, load);
    if (loads.size() > CAPACITY) {
      loads.remove(loads.keySet().iterator().next());
    }
    new DeepStack(() -> load.read(files, dataLines)).start();
    return load;
  }

  synchronized List<LoadProgress> running() {
    return loads.values().stream()
        .filter(load -> !load.result.isDone())
        .map(Load::progress)
        .toList();
  }

  /** Frees the memory of all other graphs, and tells whether there were any. */
  synchronized boolean keepOnly(Set<List<GraphFile>> needed) {
    return loads.entrySet().removeIf(e -> !needed.contains(e.getKey()) && e.getValue().isLoaded());
  }
}
