package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenameTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      ‸A(1). ?- #A(x, h), A(x), s = "A".  => B'    => B'(1). ?- #B'(x, h), B'(x), s = "A".
      ?- cheapest by z.k (x) (_)[‸z](_) (y). => by => ?- cheapest by by.k (x) (_)[by](_) (y).
      A(1). ?- ‸#A(x, h).                 => #B    => B(1). ?- #B(x, h).
      A(‸x) :- node(x). B(y) :- node(y).  => y     => A(y) :- node(y). B(y) :- node(y).
      A(1) :- node(‸x) or node(y).        => y     => A(1) :- node(y) or node(y).
      A(‸x) :- node(x), x.k >             => größe => A(größe) :- node(größe), größe.k >
      A(‸x) :- src(e, x).                 => e     => refused: there is a variable `e` already, and in line 1 one would capture the other
      A(‸x) :- node(x) or node(x), B(y).  => y     => refused: there is a variable `y` already, and in line 1 one would capture the other
      ?- src(‸e, x).                      => _e    => refused: with the name `_e`, the result would have other columns
      ?- node(‸x).                        => trail => refused: `trail` is reserved
      ?- node(‸x).                        => _     => refused: `_` is reserved
      ?- node(‸x).                        => 1x    => refused: a name is letters, digits and `_`, begins with no digit, and may end in primes
      ‸A(1).                              => a b   => refused: a name is letters, digits and `_`, begins with no digit, and may end in primes
      ‸A(1).                              => edge  => refused: `edge` is built in
      ‸A(1). B(2).                        => B     => refused: there is a predicate `B` already, in line 1 of `main.hashdl`, and the two would become one
      ?- ‸A(x).                           => B     => refused: no rule that could be renamed with it defines `A`
      ?- ‸node(x).                        => N     => refused: `node` is built in
      ?- (x:‸L).                          => M     => refused: `L` is a label, which is part of a graph's data
      ?- x = ‸1.                          => y     => refused: only predicates and variables can be renamed
      """)
  void inDatalog(String snippet, String name, String expected) {
    assertThat(new Project(folder).datalog(snippet).rename(name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      MATCH CHEAPEST 2 -[‸e COST e.k]->+ RETURN e   => cost     => MATCH CHEAPEST 2 -[cost COST cost.k]->+ RETURN cost
      MATCH (‸a) RETURN a, a.a                      => b        => MATCH (b) RETURN b, b.a
      MATCH (‸`a`) RETURN a                         => `my a`   => MATCH (`my a`) RETURN `my a`
      MATCH (‸a) RETURN a                           => collapse => MATCH (collapse) RETURN collapse
      MATCH (‸a) RETURN 1 AS n NEXT MATCH (b) RETURN b => b     => MATCH (b) RETURN 1 AS n NEXT MATCH (b) RETURN b
      MATCH (‸a) RETURN a.k, a.j NEXT RETURN `a.k`  => b        => MATCH (b) RETURN b.k AS `a.k`, b.j NEXT RETURN `a.k`
      MATCH (‸a) RETURN a.k ORDER BY "a.k"          => b        => MATCH (b) RETURN b.k AS `a.k` ORDER BY "a.k"
      MATCH (‸a) RETURN a.k UNION MATCH (a) RETURN a.k => b     => MATCH (b) RETURN b.k AS `a.k` UNION MATCH (a) RETURN a.k
      RETURN 1 AS ‸n UNION RETURN 2 AS n            => m        => RETURN 1 AS m UNION RETURN 2 AS m
      MATCH (‸a) WHERE a. RETURN a                  => b        => MATCH (b) WHERE b. RETURN b
      MATCH (‸a) MATCH (b) RETURN 1                 => b        => refused: there is a variable `b` already, and in line 1 one would capture the other
      MATCH (‸a) FILTER EXISTS { (b)->() } RETURN a => b        => refused: there is a variable `b` already, and in line 1 one would capture the other
      LET a = 1 LET ‸b = 2 RETURN *                 => a        => refused: with the name `a`, the result would have other columns
      RETURN 1 AS ‸a, 2 AS b                        => b        => refused: with the name `b`, line 1 would have an error: there is a column `b` already
      MATCH (‸a) RETURN a                           => match    => refused: `match` is reserved; in backticks it can be a name
      MATCH (‸a) RETURN a                           => a-b      => refused: a name is letters, digits and `_` and begins with no digit, or stands in backticks
      MATCH (a) RETURN a.k NEXT RETURN ‸`a.k`       => k        => refused: `a.k` is a column that is named by its text; give it a name with `AS`
      MATCH (‸a) CALL p(1) YIELD a                         => b        => refused: `a` also stands in line 1, in a clause that hashdl cannot read
      RETURN ‸$p                                    => q        => refused: `p` is a parameter, which gets its value by that name from outside the program
      """)
  void inGql(String snippet, String name, String expected) {
    assertThat(new Project(folder).gql(snippet).rename(name)).isEqualTo(expected);
  }

  @Test
  void reachesImportsAndImportersThatAreNotOpen() {
    Project project =
        new Project(folder)
            .write("lib.hashdl", "A(1).")
            .write("sub/user.hashdl", "import \"../lib.hashdl\". Mine(h) :- #A(_, h).")
            .write("unrelated.hashdl", "A(2). B(3).")
            .datalog("import \"lib.hashdl\". ?- ‸A(x).");
    assertThat(project.rename("B"))
        .isEqualTo(
            "B(1). ¦ import \"lib.hashdl\". ?- B(x). ¦ import \"../lib.hashdl\". Mine(h) :- #B(_, h).");
    assertThat(project.rename("Mine"))
        .startsWith("refused: there is a predicate `Mine` already, in line 1 of `user.hashdl`");
  }

  @Test
  void seesACaptureInAnotherImportOfAnImporter() {
    Project project =
        new Project(folder)
            .write("other.hashdl", "B(2).")
            .write("user.hashdl", "import \"main.hashdl\". import \"other.hashdl\".")
            .datalog("‸A(1).");
    assertThat(project.rename("B")).startsWith("refused: there is a predicate `B` already");
  }
}
