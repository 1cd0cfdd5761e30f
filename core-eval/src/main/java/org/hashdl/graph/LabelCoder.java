package org.hashdl.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Numbers sets of labels in the order in which they come. */
final class LabelCoder {
  private final List<Set<String>> sets = new ArrayList<>();
  private final Map<Set<String>, Integer> codes = new HashMap<>();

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
