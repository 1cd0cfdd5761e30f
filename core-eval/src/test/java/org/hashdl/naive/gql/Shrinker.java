package org.hashdl.naive.gql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.value.Value;

/** Makes a case smaller for as long as it keeps a property. */
record Shrinker(Predicate<Case> keeps) {
  private static final java.util.regex.Pattern TOKEN =
      java.util.regex.Pattern.compile("'[^']*'|[\\w$]+(\\.\\w+)*|[<>=]=|<>|\\|\\+?\\||\\S");

  Case shrink(Case start) {
    Case smallest = start;
    for (Case before = null; !smallest.equals(before); ) {
      before = smallest;
      smallest = smallerGraph(shorterText(smallest));
    }
    return smallest;
  }

  /** Leaves out runs of tokens with balanced brackets, and pairs of brackets. */
  private Case shorterText(Case start) {
    Case smallest = start;
    for (int from = 0; ; ) {
      String text = smallest.text();
      List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
      if (from >= tokens.size()) {
        return smallest;
      }
      Optional<Case> shorter =
          cuts(text, tokens, from).stream()
              .map(cut -> new Case(cut.replaceAll(" +", " ").strip(), start.sample()))
              .filter(keeps)
              .findFirst();
      smallest = shorter.orElse(smallest);
      from += shorter.isPresent() ? 0 : 1;
    }
  }

  /** The longest cuts come first. */
  private static Deque<String> cuts(String text, List<MatchResult> tokens, int from) {
    Deque<String> cuts = new ArrayDeque<>();
    String head = text.substring(0, tokens.get(from).start());
    int depth = 0;
    int opening = -1;
    for (int to = from; to < tokens.size() && depth >= 0 && cuts.size() < 40; to++) {
      String token = tokens.get(to).group();
      depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      opening = opening < 0 && depth == 1 ? to : opening;
      if (depth == 0) {
        String tail = text.substring(tokens.get(to).end());
        if (opening >= 0 && opening <= from + 1) {
          cuts.addFirst(
              head + text.substring(tokens.get(opening).end(), tokens.get(to).start()) + tail);
          opening = Integer.MAX_VALUE;
        }
        cuts.addFirst(head + tail);
      }
    }
    return cuts;
  }

  private Case smallerGraph(Case start) {
    Case smallest = start;
    for (int index = start.sample().graph().size() - 1; index >= 0; index--) {
      smallest = orSmaller(smallest, index, "");
    }
    for (String key : List.of("k", "j", "t", "m", ":")) {
      smallest = orSmaller(smallest, -1, key);
    }
    return smallest;
  }

  /** Without an element and a key, or for {@code :} without labels. It is then no longer CSV. */
  private Case orSmaller(Case start, int element, String key) {
    Graph graph = start.sample().graph();
    GraphBuilder builder = new GraphBuilder();
    List<String> nodes = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    boolean changed = element >= 0;
    for (int i = 0; i < graph.size(); i++) {
      Map<String, Value> properties = graph.properties(i);
      Set<String> labels = key.equals(":") ? Set.of() : graph.labels(i);
      changed |= properties.remove(key) != null || !labels.equals(graph.labels(i));
      if (i != element && graph.isNode(i)) {
        builder.addNode(labels, properties);
        nodes.add(graph.id(i));
      } else if (i != element && graph.source(i) != element && graph.target(i) != element) {
        int source = nodes.indexOf(graph.id(graph.source(i)));
        builder.addEdge(
            source,
            nodes.indexOf(graph.id(graph.target(i))),
            graph.isDirected(i),
            labels,
            properties);
        edges.add(graph.id(i));
      }
    }
    Case smaller =
        new Case(start.text(), new Sample(builder.buildWithIds(nodes, edges), Map.of(), Map.of()));
    return changed && keeps.test(smaller) ? smaller : start;
  }
}
