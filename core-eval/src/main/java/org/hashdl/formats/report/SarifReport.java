package org.hashdl.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;

/** Writes diagnostics as SARIF 2.1.0, which code-scanning services read. */
final class SarifReport {
  private final JsonWriter json;

  private SarifReport(Writer out) {
    json = new JsonWriter(out);
    json.setIndent("  ");
  }

  static void write(List<Diagnostic> diagnostics, Writer out) throws IOException {
    new SarifReport(out).log(diagnostics);
    out.write("\n");
  }

  private void log(List<Diagnostic> diagnostics) throws IOException {
    json.beginObject().name("version").value("2.1.0").name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("hashdl");
    json.name("rules").beginArray();
    for (Code code : diagnostics.stream().map(Diagnostic::code).distinct().sorted().toList()) {
      json.beginObject().name("id").value(code.id());
      text("help", "Run `hashdl explain " + code.id() + "`.");
      json.endObject();
    }
    json.endArray().endObject().endObject();
    json.name("columnKind").value("utf16CodeUnits").name("results").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      result(diagnostic);
    }
    json.endArray().endObject().endArray().endObject();
  }

  private void result(Diagnostic diagnostic) throws IOException {
    json.beginObject().name("ruleId").value(diagnostic.code().id());
    json.name("level")
        .value(
            switch (diagnostic.severity()) {
              case ERROR -> "error";
              case WARNING -> "warning";
              case INFO, HINT -> "note";
            });
    text("message", DiagnosticFormat.fullMessage(diagnostic));
    json.name("locations").beginArray().beginObject();
    physicalLocation(diagnostic.location());
    json.endObject().endArray().name("relatedLocations").beginArray();
    for (int i = 0; i < diagnostic.related().size(); i++) {
      json.beginObject().name("id").value(i + 1L);
      text("message", diagnostic.related().get(i).message());
      physicalLocation(diagnostic.related().get(i).location());
      json.endObject();
    }
    json.endArray().endObject();
  }

  private void text(String member, String text) throws IOException {
    json.name(member).beginObject().name("text").value(text).endObject();
  }

  private void physicalLocation(Location location) throws IOException {
    Position start = Position.start(location);
    Position end = Position.end(location);
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri(location.file())).endObject();
    json.name("region").beginObject();
    json.name("startLine").value(start.line()).name("startColumn").value(start.column());
    json.name("endLine").value(end.line()).name("endColumn").value(end.column());
    json.endObject().endObject();
  }

  private static String uri(SourceFile file) {
    Path path = file.path();
    if (path != null && new File(file.name()).isAbsolute()) {
      return path.toUri().toString();
    }
    String slashed = file.name().replace(File.separatorChar, '/');
    return URLEncoder.encode(slashed, UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
