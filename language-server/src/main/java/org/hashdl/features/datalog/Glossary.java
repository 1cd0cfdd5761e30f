package org.hashdl.features.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.features.Markup;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Restrictor;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** The documentation of #Datalog's built-in names, for hover and completion. */
final class Glossary {
  static final String LANGUAGE = "hashdl";

  private Glossary() {}

  static String argument(DatalogFunction function) {
    return switch (function) {
      case LENGTH, FIRST, LAST -> "z";
      case SUM, MIN, MAX, AVG -> "z.k";
      case ABS -> "number";
      case ID -> "x";
      case LOWER, UPPER, DATE, DATETIME, DURATION -> "text";
    };
  }

  static Markup function(DatalogFunction function) {
    String over = " of `k` over the elements of the list `z` that have it";
    String meaning =
        switch (function) {
          case LENGTH -> "The number of items in a list or an array.";
          case FIRST -> "The first item of a list or an array; no value if it is empty.";
          case LAST -> "The last item of a list or an array; no value if it is empty.";
          case SUM -> "The sum" + over + "; 0 if none does.";
          case MIN -> "The least value" + over + "; no value if none does.";
          case MAX -> "The greatest value" + over + "; no value if none does.";
          case AVG -> "The mean" + over + "; no value if none does.";
          case ABS -> "A number without its sign.";
          case LOWER -> "A string in lower case.";
          case UPPER -> "A string in upper case.";
          case ID -> "The id of an element, as a string.";
          case DATE -> "The date that an ISO 8601 string such as `\"2026-01-31\"` names.";
          case DATETIME ->
              "The moment that an ISO 8601 string such as `\"2026-01-31T09:30:00\"` names.";
          case DURATION -> "The duration that an ISO 8601 string such as `\"P1DT12H\"` names.";
        };
    return entry(function.id() + "(" + argument(function) + ")", meaning);
  }

  static Markup graphPredicate(GraphRelation relation, boolean inUpdate) {
    String meaning =
        switch (relation) {
          case NODE -> "The nodes";
          case EDGE -> "The edges";
          case SRC -> "Each edge and the node that it leaves,";
          case TGT -> "Each edge and the node that it enters,";
          case LAB -> "Each element and each of its labels,";
          case PROP -> "Each element and each of its keys and values,";
        };
    return entry(
        relation.id() + "(" + String.join(", ", GraphPredicates.columnNames(relation)) + ")",
        meaning
            + (inUpdate
                ? " in the new graph that this `update` builds."
                : " in this stage's graph."));
  }

  static Markup parameter(String name) {
    return entry(
        "$" + name,
        "A parameter. It takes its value from `--param "
            + name
            + "=VALUE`, or from `params` in hashdl.json.");
  }

  static Markup mode(PathPattern.Mode mode) {
    List<Markup.Block> blocks =
        new ArrayList<>(keyword(mode.restrictor().name().toLowerCase(Locale.ROOT)).blocks());
    if (mode.selector() != PathPattern.Selector.ALL) {
      if (mode.restrictor() == Restrictor.WALK) {
        blocks.clear();
      }
      String word = mode.selector().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      blocks.addAll(0, keyword(mode.cost() == null ? word : word + " by").blocks());
    }
    return new Markup(blocks);
  }

  static Markup keyword(String word) {
    String meaning =
        switch (word) {
          case "?-" -> "starts a query, whose named variables are its columns.";
          case "input" ->
              "names the graph that the program reads, or another program that builds it.";
          case "import" -> "adds the rules of another file to this stage.";
          case "update" -> "ends a stage, and builds the next stage's graph from nothing.";
          case "not" -> "holds where what follows it does not. It binds no variable.";
          case "in" -> "takes or tests the items of a list or an array.";
          case "exists" ->
              "holds if the path can go on, from its last element, by the regex in braces.";
          case "eps" -> "matches the empty path.";
          case "walk" -> "lets a path repeat nodes and edges. It is the default.";
          case "trail" -> "keeps the paths that repeat no edge.";
          case "acyclic" -> "keeps the paths that repeat no node.";
          case "simple" ->
              "keeps the paths that repeat no node, except that the first may be the last.";
          case "shortest" ->
              "keeps, for each pair of ends, the matching paths with the fewest edges.";
          case "any shortest" ->
              "keeps, for each pair of ends, one matching path with the fewest edges, the same on every run.";
          case "cheapest by" ->
              "keeps, for each pair of ends, one matching path of the least total cost, the same on every run. In `cheapest by z.price`, each edge that `z` marks costs its `price`.";
          default -> null;
        };
    return meaning == null ? Markup.EMPTY : Markup.paragraphs("`" + word + "` " + meaning);
  }

  private static Markup entry(String signature, String meaning) {
    return Markup.example(LANGUAGE, signature, meaning);
  }
}
