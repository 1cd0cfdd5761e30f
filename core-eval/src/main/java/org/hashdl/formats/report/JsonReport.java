package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.source.Location;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/** Writes results and diagnostics as JSON, one row or diagnostic a line. */
final class JsonReport {
  private JsonReport() {}

  static void outcome(Outcome outcome, Writer out) throws IOException {
    out.write("{\"results\":[");
    String separator = "\n ";
    for (QueryResult result : outcome.results()) {
      out.write(separator);
      result(result, out);
      separator = ",\n ";
    }
    out.write("],\n");
    if (!outcome.profile().isEmpty()) {
      out.write(
          outcome.profile().stream()
              .map(JsonReport::measurement)
              .collect(Collectors.joining(",\n ", "\"profile\":[\n ", "],\n")));
    }
    diagnosticsMember(outcome.diagnostics(), out);
  }

  static void diagnostics(List<Diagnostic> diagnostics, Writer out) throws IOException {
    out.write("{");
    diagnosticsMember(diagnostics, out);
  }

  /** One object a row, with the columns as its keys. */
  static void lines(List<QueryResult> results, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (QueryResult result : results) {
      List<String> keys = result.columns().stream().map(name -> quoted(name) + ":").toList();
      for (List<Value> row : result.rows()) {
        line.setLength(0);
        line.append('{');
        for (int i = 0; i < keys.size(); i++) {
          ValueJson.append(line.append(i == 0 ? "" : ",").append(keys.get(i)), row.get(i));
        }
        out.append(line.append("}\n"));
      }
    }
  }

  private static void result(QueryResult result, Writer out) throws IOException {
    String columns =
        result.columns().stream().map(JsonReport::quoted).collect(Collectors.joining(","));
    out.write("{\"line\":" + result.location().line() + ",\"columns\":[" + columns + "]");
    out.write(",\"truncated\":" + result.truncated() + ",\"rows\":[");
    StringBuilder line = new StringBuilder("\n  ");
    for (List<Value> row : result.rows()) {
      out.append(ValueJson.append(line, new Value.Array(row)));
      line.setLength(0);
      line.append(",\n  ");
    }
    out.write("]}");
  }

  /** The last member of an object, and its closing brace. */
  static void diagnosticsMember(List<Diagnostic> diagnostics, Writer out) throws IOException {
    out.write("\"diagnostics\":[");
    String separator = "\n ";
    for (Diagnostic diagnostic : diagnostics) {
      out.write(separator + diagnostic(diagnostic));
      separator = ",\n ";
    }
    out.write("]}\n");
  }

  private static String diagnostic(Diagnostic diagnostic) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    members.add("\"file\":" + quoted(diagnostic.location().file().name()));
    members.add("\"severity\":" + quoted(diagnostic.severity().id()));
    members.add("\"code\":" + quoted(diagnostic.code().id()));
    members.add("\"message\":" + quoted(diagnostic.message()));
    members.add(range(diagnostic.location()));
    if (diagnostic.help() != null) {
      members.add("\"help\":" + quoted(diagnostic.help()));
    }
    if (!diagnostic.related().isEmpty()) {
      members.add(
          diagnostic.related().stream()
              .map(JsonReport::related)
              .collect(Collectors.joining(",", "\"related\":[", "]")));
    }
    return members.toString();
  }

  private static String measurement(Outcome.Measurement work) {
    return new StringJoiner(",", "{", "}")
        .add("\"file\":" + quoted(work.location().file().name()))
        .add("\"line\":" + work.location().line())
        .add("\"title\":" + quoted(work.title()))
        .add("\"rows\":" + work.rows())
        .add("\"nanoseconds\":" + work.nanos())
        .toString();
  }

  private static String related(Diagnostic.Related related) {
    String file = quoted(related.location().file().name());
    return "{\"file\":"
        + file
        + ",\"message\":"
        + quoted(related.message())
        + ","
        + range(related.location())
        + "}";
  }

  private static String range(Location location) {
    return "\"start\":"
        + position(Position.start(location))
        + ",\"end\":"
        + position(Position.end(location));
  }

  private static String position(Position position) {
    return "{\"line\":" + position.line() + ",\"column\":" + position.column() + "}";
  }

  private static String quoted(String text) {
    return ValueJson.write(Value.of(text));
  }
}
