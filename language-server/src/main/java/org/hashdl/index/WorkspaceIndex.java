package org.hashdl.index;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hashdl.api.DeepStack;
import org.hashdl.api.FileState;
import org.hashdl.api.Language;
import org.jspecify.annotations.Nullable;

/**
 * The summaries of the programs in the workspace's folders. One background thread sweeps the
 * folders and reads what has changed. Each search starts a sweep, so nothing depends on a watcher.
 */
public final class WorkspaceIndex {
  /** Where tools put what they build or download. Hidden folders are skipped too. */
  private static final Set<String> SKIPPED =
      Set.of(
          "node_modules",
          "bower_components",
          "vendor",
          "venv",
          "site-packages",
          "__pycache__",
          "target",
          "build",
          "dist",
          "out");

  /** The first diagnostics come before the first sweep, unless a search needs it. */
  private static final long START_DELAY_MILLIS = 1000;

  private static final long POLL_MILLIS = 50;

  /** The summary is null if the file cannot be read. */
  private record Entry(FileState state, @Nullable FileSummary summary) {}

  private final Workspace workspace;
  private final ScheduledExecutorService indexer =
      Executors.newSingleThreadScheduledExecutor(DeepStack::new);
  private final Map<Path, Entry> entries = new ConcurrentHashMap<>();
  private volatile List<Path> folders = List.of();
  private @Nullable CompletableFuture<Boolean> waiting;

  public WorkspaceIndex(Workspace workspace) {
    this.workspace = workspace;
  }

  public synchronized void changeFolders(List<Path> added, List<Path> removed) {
    folders =
        Stream.concat(folders.stream().filter(folder -> !removed.contains(folder)), added.stream())
            .distinct()
            .toList();
    var unused = indexer.schedule(this::refreshSoon, START_DELAY_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Reads changed files ahead of the search that will need them. */
  public void refreshSoon() {
    var unused = nextSweep();
  }

  /** A sweep that has not begun yet, and so sees every change made until now. */
  private synchronized CompletableFuture<Boolean> nextSweep() {
    if (waiting == null) {
      waiting = CompletableFuture.supplyAsync(this::sweep, indexer);
    }
    return waiting;
  }

  private boolean sweep() {
    synchronized (this) {
      waiting = null;
    }
    Set<Path> found = new LinkedHashSet<>();
    folders.forEach(folder -> search(folder, true, found));
    // A file that is opened by itself, or in a skipped folder, still has its neighbours.
    workspace.documents().stream()
        .filter(open -> open.source().path() != null)
        .map(workspace::folderOf)
        .distinct()
        .forEach(folder -> search(folder, false, found));
    entries.keySet().retainAll(found);
    found.forEach(this::stored);
    return true;
  }

  private static void search(Path folder, boolean deep, Set<Path> found) {
    try (DirectoryStream<Path> inside = Files.newDirectoryStream(folder)) {
      for (Path path : inside) {
        String name = String.valueOf(path.getFileName());
        if (name.startsWith(".")) {
          continue;
        }
        if (Language.byExtension(name) != null && Files.isRegularFile(path)) {
          found.add(path);
        } else if (deep
            && !SKIPPED.contains(name)
            && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          search(path, true, found);
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // A folder that is gone or closed to us has no programs that we could read.
    }
  }

  /** The summary of any file as it is on disk now. */
  Optional<FileSummary> stored(Path path) {
    FileState state = FileState.of(path);
    Entry entry = entries.get(path);
    if (entry == null || !entry.state().equals(state)) {
      entry = new Entry(state, summarise(path));
      entries.put(path, entry);
    }
    return Optional.ofNullable(entry.summary());
  }

  /** A bug that one file runs into must not fail the searches of all the others. */
  private @Nullable FileSummary summarise(Path path) {
    try {
      return ProgramFile.read(path).map(file -> FileSummary.of(file, workspace)).orElse(null);
    } catch (RuntimeException | StackOverflowError bug) {
      Logger.getLogger("hashdl").log(Level.SEVERE, "cannot index " + path, bug);
      return null;
    }
  }

  /**
   * The programs of the workspace by their ids, with open ones as they are in the editor.
   *
   * @param giveUp tells when to stop waiting for the sweep, and take what has been indexed so far
   */
  Map<String, FileSummary> all(BooleanSupplier giveUp) {
    CompletableFuture<Boolean> sweep = nextSweep();
    boolean done = false;
    while (!done && !giveUp.getAsBoolean()) {
      done = sweep.copy().completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS).join();
    }
    Map<String, FileSummary> all = new TreeMap<>();
    new TreeMap<>(entries)
        .values().stream()
            .map(Entry::summary)
            .filter(Objects::nonNull)
            .forEach(summary -> all.putIfAbsent(summary.id(), summary));
    for (Document open : workspace.documents()) {
      workspace
          .snapshot(open)
          .file()
          .ifPresent(file -> all.put(file.id(), FileSummary.of(file, workspace)));
    }
    return all;
  }

  /** The declarations that fit what the user has typed, among those indexed when time is up. */
  public List<Declaration> find(String typed, BooleanSupplier giveUp) {
    return Declaration.matching(
        typed, all(giveUp).values().stream().flatMap(summary -> summary.declarations().stream()));
  }
}
