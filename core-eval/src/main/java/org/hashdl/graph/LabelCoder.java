package org.hashdl.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Numbers sets of labels in the order in which they come. */
final class LabelCoder {
  private final List<Set<String>> sets = new ArrayList<>();
  private final Map<Set<String>, Integer> codes = new HashMap<>();

  /** Elements in a row mostly have the very same set, which is then not hashed. */
  private @Nullable Collection<String> latest;

  private int latestCode;

  @SuppressWarnings("ReferenceEquality")
  int codeOfUnchanging(Set<String> labels) {
    if (labels != latest) {
      latestCode = code(labels);
      latest = labels;
    }
    return latestCode;
  }

  int code(Collection<String> labels) {
    Set<String> set = labels instanceof Set<String> given ? given : new LinkedHashSet<>(labels);
    Integer code = codes.get(set);
    if (code == null) {
      code = sets.size();
      sets.add(Collections.unmodifiableSet(new LinkedHashSet<>(set)));
      codes.put(sets.get(code), code);
    }
    return code;
  }

  List<Set<String>> sets() {
    return List.copyOf(sets);
  }
}
