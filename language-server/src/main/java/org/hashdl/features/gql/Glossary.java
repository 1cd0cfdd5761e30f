package org.hashdl.features.gql;

import java.util.Optional;
import org.hashdl.features.Markup;
import org.hashdl.syntax.gql.ast.GqlFunction;

/** The documentation of GQL's functions, path modes and extensions, for hover and completion. */
final class Glossary {

  private Glossary() {}

  static Markup function(GqlFunction function) {
    String scope =
        function.isAggregate()
            ? " It ranges over the rows, or within each row over a group variable."
            : "";
    return entry(function.signature(), function.summary() + scope);
  }

  static Markup end(String key) {
    String which = key.equals("source") ? "starts" : "ends";
    return entry(
        "edge." + key,
        "The node where the edge " + which + ". In backticks, it is a property of that name.");
  }

  static Optional<Markup> keyword(String word) {
    return Optional.ofNullable(
        switch (word) {
          case "COLLAPSE" ->
              entry(
                  "MATCH COLLAPSE (s) (-[x]->()-[y]-> WHERE x.ts < y.ts)+ (t)",
                  "An extension of GQL. No node is inserted: edge patterns in a row are one edge, also from one iteration to the next, so a condition can hold along a whole chain.");
          case "ACCUMULATE" ->
              entry(
                  "MATCH ACCUMULATE (s) -[e]-> () -[e]-> (t)",
                  "An extension of GQL. Each variable inside the pattern is a list: repeating it appends instead of joining, and a `WHERE` inside reads the last element marked so far.");
          case "CREATE" ->
              entry(
                  "CREATE NODE (:Label, key: value) FROM MATCH pattern\nCREATE EDGE (a) -[:Label]-> (b) FROM ROW WHERE condition",
                  "An extension of GQL. It makes one element for each match or row. Later clauses see them, and they vanish when the query ends, unless `INSERT` keeps them.");
          case "FROM" ->
              entry(
                  "FROM MATCH pattern\nFROM ROW",
                  "In a `CREATE` clause, `FROM MATCH` matches on its own, and `FROM ROW` reads the working table.");
          case "ROW" ->
              entry(
                  "FROM ROW WHERE condition",
                  "Makes one element for each row of the working table. A `MATCH` directly after it starts afresh.");
          case "@" ->
              entry(
                  "n@v",
                  "An extension of GQL. The value that the variable `v` had in the row from which `CREATE` made `n`, or null.");
          case "WALK" -> mode(word, "Nodes and edges may repeat. This is the default.");
          case "TRAIL" -> mode(word, "No edge comes twice.");
          case "ACYCLIC" -> mode(word, "No node comes twice.");
          case "SIMPLE" ->
              mode(word, "No node comes twice, except that the path may end where it starts.");
          case "SHORTEST" ->
              entry(
                  "ANY SHORTEST | ALL SHORTEST | SHORTEST k | SHORTEST k GROUPS",
                  "For each pair of ends, keeps one shortest path, all of them, the k shortest, or all of the k shortest lengths.");
          case "CHEAPEST" ->
              entry(
                  "ANY CHEAPEST | CHEAPEST k",
                  "An extension of GQL. For each pair of ends, keeps one path whose edges have the least total `COST`, or the k cheapest.");
          case "COST" ->
              entry(
                  "MATCH p = ANY CHEAPEST (a)-[e COST e.price]->+(b)",
                  "An extension of GQL. What an edge costs under `CHEAPEST`: a number or a duration that is not negative. An edge whose cost is null cannot be taken, and one without `COST` is free.");
          default -> null;
        });
  }

  private static Markup mode(String word, String meaning) {
    return entry("MATCH " + word + " (a)-[e]->+(b)", meaning);
  }

  private static Markup entry(String example, String meaning) {
    return Markup.example("isogql", example, meaning);
  }
}
