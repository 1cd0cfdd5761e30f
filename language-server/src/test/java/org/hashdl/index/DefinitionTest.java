package org.hashdl.index;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionTest {
  private static final String GRAPH =
      """
      {"nodes": [{"id": "Bank", "properties": {"name": "owner"}},
                 {"id": "a", "labels": ["Rich", "%s"], "properties": {"%s": "Ann"}}], "edges": []}
      """;

  @TempDir Path folder;

  private Project withGraph(String label, String key) {
    return new Project(folder).write("g.json", GRAPH.formatted(label, key));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "«A»(1). B(2). «A»(3). ?- #‸A(x, h).",
        "A(‸x) :- x > 1, node(«x») or edge(«x»).",
        "?- n = length(z‸), (x) (_)[«z»](_)[z](_) (y).",
        "?- ‸node(x).",
        "?- ‸Unknown(x).",
      })
  void inDatalog(String snippet) {
    new Project(folder).datalog(snippet).assertDefinitions();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH («a»)->(b), (a) RETURN a‸",
        "FOR «x» IN [1] RETURN ‸x",
        "MATCH (a) RETURN «a.k» NEXT RETURN ‸`a.k`",
        "CREATE NODE (:T) FROM MATCH («v») MATCH (n:T) RETURN n@‸v",
        "RETURN ‸nothing",
      })
  void inGql(String snippet) {
    new Project(folder).gql(snippet).assertDefinitions();
  }

  @Test
  void anImportedPredicateLeadsToAllItsRules() {
    new Project(folder)
        .write("a/deep.hashdl", "«A»(1).")
        .write("a/lib.hashdl", "import \"deep.hashdl\".\n«A»(2).")
        .write("user.hashdl", "import \"main.hashdl\". A(3).")
        .datalog("import \"a/lib.hashdl\". ?- ‸A(x).")
        .assertDefinitions();
  }

  @Test
  void whatALibraryLeavesOpenLeadsToItsImporters() {
    new Project(folder)
        .write("user.hashdl", "import \"main.hashdl\". «A»(3).")
        .datalog("B(x) :- ‸A(x).")
        .assertDefinitions();
  }

  @Test
  void aPathLeadsToItsFiles() {
    new Project(folder)
        .write("lib.hashdl", "«»A(1).")
        .datalog("import \"l‸ib.hashdl\".")
        .assertDefinitions();
    new Project(folder)
        .write("hashdl.json", "{\"graphs\": {\"g\": [\"n.csv\", \"e.csv\"]}}")
        .write("n.csv", "«»id\na\n")
        .write("e.csv", "«»source,target\na,a\n")
        .gql("USE ‸g MATCH (a) RETURN a")
        .assertDefinitions();
  }

  @Test
  void aLabelOrKeyLeadsIntoTheGraphFile() {
    withGraph("«Bank»", "owner").datalog("input \"g.json\". ?- (x:‸Bank).").assertDefinitions();
    withGraph("Bank", "«owner»")
        .datalog("input \"g.json\". ?- node(x), o = x.‸owner.")
        .assertDefinitions();
    withGraph("«Bank»", "owner").gql("USE g MATCH (x:‸Bank) RETURN x").assertDefinitions();
    withGraph("Bank", "«owner»").gql("USE g MATCH (x) RETURN x.‸owner").assertDefinitions();
    withGraph("Bank", "owner").gql("USE g MATCH (x:‸owner) RETURN x").assertDefinitions();
  }

  @Test
  void aKeyLeadsToTheHeaderOfTheDefaultGraph() {
    new Project(folder)
        .write("hashdl.json", "{\"defaultGraph\": \"data\"}")
        .write("data/nodes.csv", "id,name\na,ts\n")
        .write("data/edges.csv", "source,target,hits,«ts»\na,a,1,2\n")
        .gql("MATCH ()-[e]->() RETURN e.‸ts")
        .assertDefinitions();
  }

  @Test
  void aLabelOrKeyLeadsToTheRuleThatMakesIt() {
    String program =
        "input \"g.json\". A(x) :- node(x). update { node(h) :- #A(_, h). lab(h, %s) :- #A(_, h). prop(h, %s, 1) :- #A(_, h). } ";
    withGraph("Bank", "owner")
        .datalog(program.formatted("«\"Bank\"»", "\"owner\"") + "?- (x:‸Bank).")
        .assertDefinitions();
    withGraph("Bank", "owner")
        .datalog(program.formatted("\"Bank\"", "«\"owner\"»") + "?- node(x), o = x.‸owner.")
        .assertDefinitions();
    withGraph("Bank", "«owner»")
        .datalog(program.formatted("\"Bank\"", "\"owner\"") + "?- A(x), o = x.‸owner.")
        .assertDefinitions();
    withGraph("Bank", "owner")
        .write("made.hashdl", program.formatted("«\"Bank\"»", "\"owner\""))
        .gql("USE \"made.hashdl\" MATCH (x:‸Bank) RETURN x")
        .assertDefinitions();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "USE g CREATE NODE (:T) FROM ROW RETURN 1; CREATE NODE (:«T», k: 1) FROM ROW MATCH (n:‸T) RETURN n",
        "USE g INSERT (:T {«k»: 1}); MATCH (n:T) RETURN n.‸k",
      })
  void aLabelOrKeyLeadsToTheClauseThatMakesIt(String snippet) {
    withGraph("Bank", "owner").gql(snippet).assertDefinitions();
  }
}
