package org.hashdl.index;

import java.util.Optional;
import org.hashdl.api.Checked;
import org.hashdl.check.Analysis;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** One version of a document with its analysis, which is computed once, on first use. */
public final class Snapshot {
  private final Document document;
  private final Workspace workspace;
  private final EditorHost host;
  private @Nullable Checked checked;
  private @Nullable ProgramFile file;

  Snapshot(Document document, Workspace workspace) {
    this.document = document;
    this.workspace = workspace;
    this.host = new EditorHost(workspace, null);
  }

  public Document document() {
    return document;
  }

  public SourceFile source() {
    return document.source();
  }

  public synchronized Checked checked() {
    if (checked == null) {
      checked = workspace.hashdl.check(workspace.request(document, host));
    }
    return checked;
  }

  public Optional<Analysis> analysis() {
    return Optional.ofNullable(checked().analysis());
  }

  public synchronized Optional<ProgramFile> file() {
    if (file == null) {
      file = analysis().map(analysis -> ProgramFile.of(document, analysis)).orElse(null);
    }
    return Optional.ofNullable(file);
  }

  FileDependencies dependencies() {
    return host.dependencies;
  }
}
