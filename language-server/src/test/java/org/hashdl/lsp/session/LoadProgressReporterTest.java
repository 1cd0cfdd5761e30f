package org.hashdl.lsp.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.hashdl.api.LoadProgress;
import org.junit.jupiter.api.Test;

class LoadProgressReporterTest {
  @Test
  void reportsInOrderOnceTheClientHasTakenTheToken() {
    List<String> kinds = new ArrayList<>();
    CompletableFuture<Void> token = new CompletableFuture<>();
    Client client = new Client();
    client.setCapabilities(Set.of(ClientCapability.PROGRESS));
    client.connect(
        (LanguageClient)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {LanguageClient.class},
                (proxy, method, arguments) -> {
                  if (arguments[0] instanceof ProgressParams progress) {
                    kinds.add(progress.getValue().getLeft().getKind().name());
                  }
                  return token;
                }));
    LoadProgressReporter reports = new LoadProgressReporter(client);
    reports.update(List.of(new LoadProgress(1, "quick.csv", 5, 10)));
    reports.update(List.of(new LoadProgress(2, "g.csv", 10, 900)));
    reports.update(List.of(new LoadProgress(2, "g.csv", 60, 1400)));
    assertThat(kinds).isEmpty();
    token.complete(null);
    reports.update(List.of());
    assertThat(kinds).containsExactly("begin", "report", "end");
  }
}
