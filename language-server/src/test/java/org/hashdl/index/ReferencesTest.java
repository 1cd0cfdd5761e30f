package org.hashdl.index;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "«A»(x) :- node(x). B(h) :- ‸#«A»(_, h). ?- «A»(x), not «A»(x). // A",
        "A(«x‸») :- node(«x»), edge(y) or edge(«x»). B(x) :- node(x).",
        "A(x) :- node(x), src(«‸y», x), edge(«y») or edge(x), edge(y).",
        "?- (x) (_)[«‸a»]((_)[b]<«a».ts < b.ts>[«a»])* <exists { (_)[a]<a.ts > 1> }> (_) (y), n = length(«a»).",
        "?- (x) (_)[a] <exists { (_)[«‸a»]<«a».ts > 1> }> (_) (y).",
        "?- (x:«‸P») (_)[:Q](_:«P») (y), lab(y, «\"P\"»), x.P = \"P\".",
        "?- node(x), x.«k‸» = 1, prop(x, «\"k\"», k), k = x.«`k`».",
        "?- x = «$‸p», y = «$p», p = 1.",
        "«A»(1). B(x) :- «A‸»(x), «A»(x, ",
        "A(«x») :- node(«‸x»), «x».ts > , B(«x» y",
        "A(1). ?- (x:«‸L») ((_)[e:K|«L»",
      })
  void inDatalog(String snippet) {
    new Project(folder).datalog(snippet).assertReferences();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH («‸a»)-[e]->(b WHERE b.k = «a».k), («a») RETURN «a» NEXT RETURN «a».a; MATCH (a) RETURN a",
        "MATCH (a) RETURN a.k AS «‸a» ORDER BY «a» NEXT RETURN «a»",
        "MATCH («a‸») RETURN «a».k AS k NEXT MATCH (a) RETURN a",
        "MATCH («a»)->() RETURN «a» UNION MATCH («‸a»)<-() RETURN «a»",
        "MATCH («a»)->() RETURN * UNION MATCH («‸a»)<-() RETURN *",
        "MATCH («‸a»)->() RETURN 1 AS n UNION MATCH (a)<-() RETURN 2 AS n",
        "MATCH («‸a») CALL («a») { MATCH («a»)->(b) RETURN b } FILTER EXISTS { («a»)->() } RETURN b",
        "MATCH (s) (-[«‸e»]-> WHERE «e».ts > 1){1,3} (t) RETURN sum(«e».ts)",
        "CREATE NODE (:T) FROM MATCH ()-[«‸e»]->() MATCH (n:T), ()-[e]->() RETURN n@«e», e",
        "LET x = 1 LET «‸x» = x + 1 RETURN «x»",
        "MATCH (a:«‸P») WHERE a IS LABELED «P» RETURN a.P",
        "MATCH («‸a»)-[e]->(b) WHERE «a». RETURN «a», ",
      })
  void inGql(String snippet) {
    new Project(folder).gql(snippet).assertReferences();
  }

  @Test
  void aPredicateIsFoundInEveryProgramThatSharesIt() {
    new Project(folder)
        .write("lib/base.hashdl", "«Hop»(1).")
        .write("lib/more.hashdl", "import \"base.hashdl\". Far(x) :- «Hop»(x).")
        .write("other.hashdl", "import \"lib/more.hashdl\".\r\n?- s = \"😀\", #«Hop»(x, h).")
        .write("apart.hashdl", "Hop(2). ?- Hop(x).")
        .datalog("import \"lib/base.hashdl\". ?- «H‸op»(x).")
        .assertReferences();
  }

  @Test
  void aSharedImportDoesNotJoinTheImportersOwnPredicates() {
    new Project(folder)
        .write("lib.hashdl", "Hop(1).")
        .write("other.hashdl", "import \"lib.hashdl\". Own(x) :- Hop(x).")
        .datalog("import \"lib.hashdl\". «‸Own»(x) :- Hop(x).")
        .assertReferences();
  }

  @Test
  void anOpenBufferCountsInPlaceOfItsFile() {
    new Project(folder)
        .write("user.hashdl", "import \"main.hashdl\". ?- A(x).")
        .open("user.hashdl", "import \"main.hashdl\".\n\n?- «A»(1), «A»(2).")
        .datalog("«‸A»(1).")
        .assertReferences();
  }

  @Test
  void circularImportsEnd() {
    new Project(folder)
        .write("lib.hashdl", "import \"main.hashdl\". import \"gone.hashdl\". «A»(1).")
        .datalog("import \"lib.hashdl\". ?- «‸A»(x).")
        .assertReferences();
  }

  @Test
  void aLabelIsFoundInBothLanguages() {
    new Project(folder)
        .write("other.hashdl", "?- (x:«P»).")
        .gql("MATCH (a:«‸P») RETURN a")
        .assertReferences();
  }

  @Test
  void definitionsCanBeLeftOut() {
    Project project = new Project(folder).datalog("‸A(1). A(2). ?- «A»(x).");
    project.assertMarked(project.navigator().references(project.cursor, false));
  }
}
