package org.hashdl.api;

import java.nio.file.Path;
import java.util.concurrent.CompletionStage;
import org.hashdl.formats.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Callbacks through which a caller, usually an editor, supplies unsaved texts and settings to a
 * check or a run, and learns which files it reads.
 */
public interface Host {
  Host NONE = new Host() {};

  /** The text that stands in for a program's file, or null to read the file. */
  default @Nullable String unsavedText(Path file) {
    return null;
  }

  /**
   * Settings that take precedence over {@code hashdl.json}.
   *
   * @param folder that of the program, for relative paths that have no better start
   */
  default Settings settings(Path folder) {
    return Settings.NONE;
  }

  /**
   * Told of each file or folder that the answer depends on, be it there or not, before it is read.
   */
  default void dependsOn(Path path) {}

  /** Told of the text that another program's file had. */
  default void hasRead(Path file, String text) {}

  /** Whether a check waits for a graph, or goes on without a schema if loading takes long. */
  default boolean awaitsGraphs() {
    return true;
  }

  /** Told of a load that a check did not wait for. */
  default void wentOnWithout(CompletionStage<?> load) {}

  /** Asked often; true ends the work with a {@link java.util.concurrent.CancellationException}. */
  default boolean isCancelled() {
    return false;
  }

  /** Told before each query how many of them are done. */
  default void progress(int done, int total) {}
}
