package org.hashdl.features.datalog;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.features.Completion;
import org.hashdl.features.Hover;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeInputs;

/** A snippet over the example graph with cycles, in which {@code ‸} marks the cursor. */
record Snippet(String text, int offset) {
  static final Path ROOT = Path.of(System.getProperty("hashdl.root"));

  private static final Schema SCHEMA =
      Schema.of(
          new GraphReader(() -> {})
              .add(GraphFile.of(ROOT.resolve("test-workspace/graphs/loops.json")))
              .finish()
              .graph());

  private static final Inputs INPUTS =
      FakeInputs.of(reference -> SCHEMA)
          .withFiles(path -> "/// One payment.\nHop(x, y) :- (x) (_)[:Pays](_) (y).");

  static Snippet in(String snippet) {
    return new Snippet(snippet.replace("‸", ""), snippet.indexOf('‸'));
  }

  DatalogAnalysis analysis() {
    return DatalogAnalysis.of(new SourceFile("main", null, text), INPUTS);
  }

  List<Completion> complete() {
    return new DatalogFeatures(analysis()).complete(offset);
  }

  Optional<Hover> hover() {
    return new DatalogFeatures(analysis()).hover(offset);
  }
}
