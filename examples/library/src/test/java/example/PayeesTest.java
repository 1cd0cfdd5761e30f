package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PayeesTest {
  @TempDir Path folder;

  @Test
  void findsWhomAnOwnerPaid() throws IOException {
    String graph =
        """
        {"nodes": [{"id": "a", "properties": {"owner": "Ann"}},
                   {"id": "b", "properties": {"owner": "Bob"}}],
         "edges": [{"source": "a", "target": "b", "labels": ["Transfer"]}]}
        """;
    Path file = Files.writeString(folder.resolve("bank.json"), graph);
    assertEquals(List.of("Bob"), new Payees().of("Ann", file.toString()));
  }

  @Test
  void failsWithoutTheGraph() {
    String missing = folder.resolve("none.json").toString();
    assertThrows(IllegalArgumentException.class, () -> new Payees().of("Ann", missing));
  }
}
