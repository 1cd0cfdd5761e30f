package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Regex;

/**
 * One part of a concatenation in a path pattern, with the marks and tests that follow it. Without
 * {@code COLLAPSE}, nodes alternate with edges or compound parts such as repetitions.
 */
final class PathSegment {
  /** A node, an edge or a compound part. */
  Regex head;

  /** The marks and tests after it. */
  final List<Regex> tail = new ArrayList<>();

  /** The singleton variables that stand for this very element. */
  final Set<String> names = new LinkedHashSet<>();

  /** Variables that a compound part next to this node binds to it, whichever way that matches. */
  final Set<String> implied = new LinkedHashSet<>();

  PathSegment(Regex head) {
    this.head = head;
  }

  static Regex concatenate(List<PathSegment> segments) {
    List<Regex> items = new ArrayList<>();
    for (PathSegment segment : segments) {
      items.add(segment.head);
      items.addAll(segment.tail);
    }
    return new Regex.Sequence(items);
  }

  Set<String> allNames() {
    Set<String> all = new LinkedHashSet<>(names);
    all.addAll(implied);
    return all;
  }

  boolean isNode() {
    return head instanceof Regex.Node;
  }

  boolean isEdge() {
    return head instanceof Regex.Edge;
  }

  /** The labels of a node or an edge. */
  LabelFilter labels() {
    return head instanceof Regex.Node node ? node.labels() : ((Regex.Edge) head).labels();
  }

  /** Merges the next node pattern into this one. */
  void require(LabelFilter more) {
    LabelFilter labels = labels();
    if (!more.equals(LabelFilter.ANY)) {
      head =
          new Regex.Node(
              labels.equals(LabelFilter.ANY) ? more : new LabelFilter.All(List.of(labels, more)));
    }
  }
}
