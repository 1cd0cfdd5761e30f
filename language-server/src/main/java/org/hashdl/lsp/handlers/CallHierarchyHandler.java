package org.hashdl.lsp.handlers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.hashdl.index.CallHierarchy;
import org.hashdl.lsp.convert.Positions;
import org.hashdl.lsp.session.ServerSession;
import org.jspecify.annotations.Nullable;

/** The call hierarchy of predicates. */
record CallHierarchyHandler(ServerSession session) {
  @JsonRequest("textDocument/prepareCallHierarchy")
  CompletableFuture<@Nullable List<CallHierarchyItem>> prepare(CallHierarchyPrepareParams params) {
    return session.navigate(
        params,
        (navigator, offset) ->
            new CallHierarchy(navigator).at(offset).map(at -> List.of(item(at))).orElse(null));
  }

  @JsonRequest("callHierarchy/incomingCalls")
  CompletableFuture<@Nullable List<CallHierarchyIncomingCall>> incomingCalls(
      CallHierarchyIncomingCallsParams params) {
    return calls(params.getItem(), CallHierarchy::incoming, CallHierarchyIncomingCall::new);
  }

  @JsonRequest("callHierarchy/outgoingCalls")
  CompletableFuture<@Nullable List<CallHierarchyOutgoingCall>> outgoingCalls(
      CallHierarchyOutgoingCallsParams params) {
    return calls(params.getItem(), CallHierarchy::outgoing, CallHierarchyOutgoingCall::new);
  }

  private <C> CompletableFuture<@Nullable List<C>> calls(
      CallHierarchyItem item,
      BiFunction<CallHierarchy, Integer, List<CallHierarchy.Calls>> find,
      BiFunction<CallHierarchyItem, List<Range>, C> convert) {
    return session.navigate(
        item.getUri(),
        item.getSelectionRange().getStart(),
        (navigator, offset) ->
            find.apply(new CallHierarchy(navigator), offset).stream()
                .map(calls -> convert.apply(item(calls.other()), Positions.ranges(calls.atoms())))
                .toList());
  }

  private static CallHierarchyItem item(CallHierarchy.Item found) {
    CallHierarchyItem item =
        new CallHierarchyItem(
            found.name(),
            DocumentSymbolHandler.kind(found.kind()),
            found.title().uri(),
            Positions.range(found.whole()),
            Positions.range(found.title()));
    item.setDetail(found.detail().isEmpty() ? null : found.detail());
    return item;
  }
}
