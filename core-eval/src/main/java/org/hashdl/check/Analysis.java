package org.hashdl.check;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** A parsed and checked file. Making one never fails, whatever the text. */
public interface Analysis {
  SourceFile source();

  /** The findings in source order, before settings and {@code hashdl-ignore} are applied. */
  List<Diagnostic> diagnostics();

  /** What can be run by itself, in source order. */
  List<Statement> statements();

  /** The spans of the comments. */
  List<Span> comments();

  /** What the program's final graph will hold, for a program that takes it as input. */
  Schema resultSchema();
}
