package org.hashdl.testing;

import java.util.function.Function;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;

/**
 * What a checker may ask, answered without files.
 *
 * @param schemas is given null for a program that names no graph
 * @param files the text at a path, or null
 */
public record FakeInputs(
    Function<GraphReference, Schema> schemas,
    Function<String, String> files,
    Limits limits,
    boolean hasDefaultGraph)
    implements Inputs {
  public static final FakeInputs UNKNOWN_GRAPH = of(reference -> Schema.UNKNOWN);

  public static FakeInputs of(Function<GraphReference, Schema> schemas) {
    return new FakeInputs(schemas, path -> null, Limits.DEFAULT, true);
  }

  public FakeInputs withFiles(Function<String, String> texts) {
    return new FakeInputs(schemas, texts, limits, hasDefaultGraph);
  }

  public FakeInputs withDefaultGraph(boolean present) {
    return new FakeInputs(schemas, files, limits, present);
  }

  @Override
  public SourceFile imported(String path, Location at) {
    String text = files.apply(path);
    if (text == null) {
      throw new DiagnosticException(Diagnostic.of(Code.UNREADABLE_INPUT, at, "no such file"));
    }
    return new SourceFile(path, null, text);
  }

  @Override
  public Schema schema(GraphReference reference) {
    return schemas.apply(reference);
  }
}
