package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.features.Signature;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ClientCapability;
import org.hashdl.lsp.session.ServerSession;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Signature help: the parameters of the call that is being written. */
record SignatureHelpHandler(ServerSession session) {
  @JsonRequest("textDocument/signatureHelp")
  CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return session.withFile(
        params.getTextDocument(),
        file ->
            Signature.at(file.features(), Positions.offset(file.source(), params.getPosition()))
                .map(call -> help(call.signature(), call.argument()))
                .orElse(null));
  }

  private SignatureHelp help(Signature signature, int argument) {
    String label = signature.label();
    SignatureInformation information = new SignatureInformation(label);
    information.setParameters(
        signature.parameterSpans().stream().map(span -> parameter(label, span)).toList());
    information.setDocumentation(
        session
            .client()
            .documentation(signature.documentation(), ClientCapability.MARKDOWN_SIGNATURE));
    return new SignatureHelp(List.of(information), 0, argument);
  }

  private ParameterInformation parameter(String label, Span span) {
    var parameter = new ParameterInformation(label.substring(span.start(), span.end()));
    if (session.client().has(ClientCapability.PARAMETER_OFFSETS)) {
      parameter.setLabel(Tuple.two(span.start(), span.end()));
    }
    return parameter;
  }
}
