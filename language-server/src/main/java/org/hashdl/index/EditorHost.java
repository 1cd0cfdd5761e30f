package org.hashdl.index;

import java.nio.file.Path;
import java.util.concurrent.CompletionStage;
import org.hashdl.api.Host;
import org.hashdl.formats.Settings;
import org.jspecify.annotations.Nullable;

/** Lets one check or run see the editor's unsaved texts and settings, and notes what it reads. */
final class EditorHost implements Host {
  final FileDependencies dependencies;
  private final Workspace workspace;
  private final @Nullable RunControl run;

  /** Creates the host of a run, or of a check if {@code run} is null. */
  EditorHost(Workspace workspace, @Nullable RunControl run) {
    this.workspace = workspace;
    this.run = run;
    this.dependencies = new FileDependencies(workspace::openText);
  }

  @Override
  public @Nullable String unsavedText(Path file) {
    return workspace.openText(file);
  }

  @Override
  public Settings settings(Path folder) {
    return workspace.settings(folder);
  }

  @Override
  public void dependsOn(Path path) {
    dependencies.add(path);
  }

  @Override
  public void hasRead(Path file, String text) {
    dependencies.addText(file, text);
  }

  @Override
  public boolean awaitsGraphs() {
    return run != null;
  }

  @Override
  public void wentOnWithout(CompletionStage<?> load) {
    // The callback must not hold this host: a long load would keep every version typed meanwhile.
    FileDependencies waiting = dependencies;
    Workspace owner = workspace;
    var unused =
        load.whenComplete(
            (graph, failure) -> {
              waiting.expire();
              owner.refresh();
            });
  }

  @Override
  public boolean isCancelled() {
    return run != null && run.isCancelled();
  }

  @Override
  public void progress(int done, int total) {
    if (run != null) {
      run.progress(done, total);
    }
  }
}
