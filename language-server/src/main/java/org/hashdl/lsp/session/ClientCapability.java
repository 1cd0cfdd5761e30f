package org.hashdl.lsp.session;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An optional feature of an LSP client, with its path in the client's capabilities. */
public enum ClientCapability {
  MARKDOWN_HOVER("textDocument.hover.contentFormat"),
  MARKDOWN_COMPLETION("textDocument.completion.completionItem.documentationFormat"),
  SNIPPETS("textDocument.completion.completionItem.snippetSupport"),
  ACTION_LITERALS("textDocument.codeAction.codeActionLiteralSupport"),
  MARKDOWN_SIGNATURE("textDocument.signatureHelp.signatureInformation.documentationFormat"),
  PARAMETER_OFFSETS(
      "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
  NESTED_SYMBOLS("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
  PREPARE_RENAME("textDocument.rename.prepareSupport"),
  TOKEN_REFRESH("workspace.semanticTokens.refreshSupport"),
  LENS_REFRESH("workspace.codeLens.refreshSupport"),
  APPLY_EDIT("workspace.applyEdit"),
  CONFIGURATION("workspace.configuration"),
  INLAY_REFRESH("workspace.inlayHint.refreshSupport"),
  SHOW_DOCUMENT("window.showDocument.support"),
  PROGRESS("window.workDoneProgress");

  private final String path;

  ClientCapability(String path) {
    this.path = path;
  }

  public static Set<ClientCapability> in(@Nullable JsonElement capabilities) {
    return Set.copyOf(Arrays.stream(values()).filter(each -> each.isIn(capabilities)).toList());
  }

  private boolean isIn(@Nullable JsonElement capabilities) {
    JsonElement value = capabilities;
    for (String key : path.split("\\.", -1)) {
      value = value instanceof JsonObject object ? object.get(key) : null;
    }
    if (value != null && value.isJsonArray()) {
      // The formats come in the order of preference.
      return !value.getAsJsonArray().isEmpty()
          && value.getAsJsonArray().get(0).equals(new JsonPrimitive("markdown"));
    }
    return value instanceof JsonObject || new JsonPrimitive(true).equals(value);
  }
}
