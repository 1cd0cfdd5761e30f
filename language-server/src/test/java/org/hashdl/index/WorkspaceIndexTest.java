package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceIndexTest {
  @TempDir Path folder;

  @Test
  void findsTheBestFitFirstInBothLanguages() {
    Project project =
        new Project(folder)
            .write(
                "a.hashdl", "LongChain(1). CashIn(1). Chains(1). Chain(1). Chain(2). ?- Chain(x).")
            .write("b.hashdl", "CheapHairpin(1). update { lab(x, \"Unchained\") :- node(x). }")
            .write(
                "c.gql",
                "// All chains\nMATCH (c)-[h]->(a) RETURN c; MATCH (c)-[h]->(a) RETURN i, n");
    assertThat(project.find("#chain"))
        .containsExactly(
            "Chain a.hashdl",
            "Chains a.hashdl",
            "LongChain a.hashdl",
            "Unchained b.hashdl",
            "All chains c.gql",
            "CheapHairpin b.hashdl");
  }

  @Test
  void followsTheDiskWithoutBeingTold() throws IOException {
    Project project = new Project(folder).write("a.hashdl", "A(1).").write("b.hashdl", "B(1).");
    assertThat(project.find("")).containsExactly("A a.hashdl", "B b.hashdl");
    Files.delete(folder.resolve("a.hashdl"));
    project.write("b.hashdl", "Changed(1).").write("new/c.hashdl", "C(1).");
    assertThat(project.find("")).containsExactly("Changed b.hashdl", "C new/c.hashdl");
    project.open("b.hashdl", "Unsaved(1).");
    assertThat(project.find("")).containsExactly("Unsaved b.hashdl", "C new/c.hashdl");
    project.workspace.close(project.file().document().key());
    assertThat(project.find("")).containsExactly("Changed b.hashdl", "C new/c.hashdl");
  }

  @Test
  void skipsWhatToolsMadeAndWhatCannotBeRead() throws IOException {
    Project project =
        new Project(folder)
            .write("src/a.hashdl", "A(1).")
            .write("schema.gql", "type Query { a: Int }");
    List.of("node_modules/x", "target", "src/build", ".git")
        .forEach(name -> project.write(name + "/b.hashdl", "B(1)."));
    Files.write(folder.resolve("binary.hashdl"), new byte[] {'C', '(', (byte) 0xFF, 0});
    Files.createSymbolicLink(folder.resolve("src/loop"), folder);
    Files.createSymbolicLink(folder.resolve("twin.hashdl"), folder.resolve("src/a.hashdl"));
    assertThat(project.find("")).containsExactly("A src/a.hashdl");
  }

  @Test
  void aFileOutsideEveryFolderHasItsNeighbours() {
    Project project =
        new Project(folder).write("user.hashdl", "import \"main.hashdl\". ?- «A»(x).");
    project.index.changeFolders(List.of(), List.of(folder));
    assertThat(project.find("")).isEmpty();
    project.datalog("«‸A»(1).").assertReferences();
  }

  @Test
  void answersBeforeASweepEndsAndHasEverythingAfterIt() {
    Project project = new Project(folder).datalog("Open(1).");
    IntStream.range(0, 1000)
        .forEach(i -> project.write(i % 10 + "/f" + i + ".hashdl", "P" + i + "(1)."));
    assertThat(project.index.find("Open", () -> true)).hasSize(1);
    assertThat(project.find("")).hasSize(1001);
  }

  @Test
  void callsAreFoundBothWaysAcrossFiles() {
    Project project =
        new Project(folder)
            .write("lib.hashdl", "Base(1). Hop(x) :- Base(x).")
            .write(
                "user.hashdl",
                "import \"main.hashdl\". ?- Far(x). update { node(h) :- #Far(_, h). }")
            .datalog(
                "import \"lib.hashdl\". ‸Far(x) :- Hop(x), Hop(1). Top(x) :- Far(x). Far(x) :- Base(x), node(x). Top(1) :- Far(1).");
    CallHierarchy calls = new CallHierarchy(project.navigator());
    assertThat(calls.at(project.text().indexOf("Hop")).orElseThrow().title().uri())
        .endsWith("lib.hashdl");
    assertThat(calls.outgoing(project.cursor).stream().map(WorkspaceIndexTest::describe))
        .containsExactly("Hop ×2", "Base ×1");
    assertThat(calls.incoming(project.cursor).stream().map(WorkspaceIndexTest::describe))
        .containsExactly("Top ×2", "?- Far(x). ×1", "node(h) ×1");
  }

  private static String describe(CallHierarchy.Calls calls) {
    return calls.other().name() + " ×" + calls.atoms().size();
  }
}
