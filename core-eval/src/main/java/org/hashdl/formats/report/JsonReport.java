package org.hashdl.formats.report;

import static org.hashdl.value.ValueJson.quote;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      List<String> lines = outcome.profile().stream().map(JsonReport::measurement).toList();
      out.write("\"profile\":[\n " + String.join(",\n ", lines) + "],\n");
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
      List<String> keys = result.columns().stream().map(name -> quote(name) + ":").toList();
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
        result.columns().stream().map(ValueJson::quote).collect(Collectors.joining(","));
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
    Stream<String> lines = diagnostics.stream().map(each -> "\n " + diagnostic(each));
    out.write(lines.collect(Collectors.joining(",", "\"diagnostics\":[", "]}\n")));
  }

  private static String diagnostic(Diagnostic diagnostic) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    members.add("\"file\":" + quote(diagnostic.location().file().name()));
    members.add("\"severity\":" + quote(diagnostic.severity().id()));
    members.add("\"code\":" + quote(diagnostic.code().id()));
    members.add("\"message\":" + quote(diagnostic.message()));
    members.add(range(diagnostic.location()));
    if (diagnostic.help() != null) {
      members.add("\"help\":" + quote(diagnostic.help()));
    }
    if (!diagnostic.related().isEmpty()) {
      List<String> related = diagnostic.related().stream().map(JsonReport::related).toList();
      members.add("\"related\":[" + String.join(",", related) + "]");
    }
    return members.toString();
  }

  private static String measurement(Outcome.Measurement work) {
    return new StringJoiner(",", "{", "}")
        .add("\"file\":" + quote(work.location().file().name()))
        .add("\"line\":" + work.location().line())
        .add("\"title\":" + quote(work.title()))
        .add("\"rows\":" + work.rows())
        .add("\"nanoseconds\":" + work.nanos())
        .add(
            work.steps().stream()
                .map(JsonReport::step)
                .collect(Collectors.joining(",", "\"steps\":[", "]")))
        .toString();
  }

  private static String step(Outcome.Measurement work) {
    return "{\"title\":%s,\"rows\":%s,\"nanoseconds\":%s}"
        .formatted(quote(work.title()), work.rows(), work.nanos());
  }

  private static String related(Diagnostic.Related related) {
    Location at = related.location();
    return "{\"file\":%s,\"message\":%s,%s}"
        .formatted(quote(at.file().name()), quote(related.message()), range(at));
  }

  private static String range(Location location) {
    Region region = Region.of(location);
    return "\"start\":{\"line\":%s,\"column\":%s},\"end\":{\"line\":%s,\"column\":%s}"
        .formatted(region.startLine(), region.startColumn(), region.endLine(), region.endColumn());
  }
}
