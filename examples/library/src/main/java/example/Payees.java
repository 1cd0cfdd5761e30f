package example;

import java.util.List;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Language;
import org.hashdl.api.Request;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

public final class Payees {
  private static final String QUERY =
      """
      MATCH ({owner: $owner})-[:Transfer]->(payee)
      RETURN DISTINCT payee.owner AS name ORDER BY name
      """;

  private final Hashdl hashdl = new Hashdl();

  public List<String> of(String owner, String graph) {
    Outcome outcome =
        hashdl.run(
            Request.ofText(QUERY, Language.GQL)
                .graphs(List.of(graph))
                .parameter("owner", Value.of(owner)));
    if (outcome.failed()) {
      throw new IllegalArgumentException(
          outcome.diagnostics().stream().map(Diagnostic::message).toList().toString());
    }
    return outcome.results().get(0).rows().stream()
        .map(row -> ValueText.plain(row.get(0)))
        .toList();
  }
}
