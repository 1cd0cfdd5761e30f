package org.hashdl.lsp;

import com.google.gson.JsonParser;
import java.util.EnumMap;
import java.util.Map;

/** The clients that the tests play. Each has one server, which ends with the tests' process. */
enum ClientProfile {
  /** Declares nothing, and has no root. */
  BARE("{}"),
  /** Like Eglot: code actions and hovers, but no lenses and no refresh of inlay hints. */
  MODEST(
      """
      {"workspace": {"applyEdit": true, "configuration": true},
       "textDocument": {"hover": {"contentFormat": ["plaintext"]}, "inlayHint": {}}}
      """),
  /** Like VS Code and LSP4IJ. */
  RICH(
      """
      {"workspace": {"applyEdit": true, "configuration": true, "inlayHint": {"refreshSupport": true},
         "codeLens": {"refreshSupport": true}, "semanticTokens": {"refreshSupport": true}},
       "window": {"workDoneProgress": true, "showDocument": {"support": true}},
       "textDocument": {
         "hover": {"contentFormat": ["markdown", "plaintext"]},
         "completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
         "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
         "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}, "rename": {"prepareSupport": true},
         "signatureHelp": {"signatureInformation": {"documentationFormat": ["markdown"],
           "parameterInformation": {"labelOffsetSupport": true}}},
         "codeLens": {}, "inlayHint": {"resolveSupport": {"properties": ["tooltip"]}},
         "publishDiagnostics": {"relatedInformation": true, "versionSupport": true}}}
      """);

  private final String capabilities;

  ClientProfile(String capabilities) {
    this.capabilities = capabilities;
  }

  private static final Map<ClientProfile, Connection> SHARED = new EnumMap<>(ClientProfile.class);

  Connection server() {
    return SHARED.computeIfAbsent(this, editor -> start(Map.of()));
  }

  /** A server of the test's own, for it to close. */
  Connection start(Map<String, ?> options, String... javaOptions) {
    Connection server = new Connection(javaOptions);
    server.request(
        "initialize",
        Map.of(
            "capabilities",
            JsonParser.parseString(capabilities),
            "initializationOptions",
            options));
    server.notify("initialized", Map.of());
    return server;
  }
}
