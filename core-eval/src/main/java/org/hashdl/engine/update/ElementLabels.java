package org.hashdl.engine.update;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.engine.store.CodedElements;

/** The labels that an update gives to each element. */
final class ElementLabels {
  private final List<Set<String>> sets = new ArrayList<>(List.of(Set.of()));

  /** By element, the place of its set. */
  private final int[] setOf;

  ElementLabels(FactTable facts, CodedElements elements) {
    setOf = new int[facts.size() == 0 ? 0 : elements.size()];
    // For the place of a set and the code of a label, the place of the set with both.
    Long2IntOpenHashMap grown = new Long2IntOpenHashMap();
    long latest = -1;
    int set = 0;
    for (int row = 0; row < facts.size(); row++) {
      int element = elements.indexOfCode(facts.code(row, 0));
      if (element < 0) {
        throw facts.get(row).aboutNoElement();
      }
      long step =
          ((long) setOf[element] << Integer.SIZE) | Integer.toUnsignedLong(facts.code(row, 1));
      if (step != latest) {
        latest = step;
        set = grown.get(step);
        if (set == 0) {
          Set<String> labels = new LinkedHashSet<>(sets.get(setOf[element]));
          labels.add(facts.get(row).name("label"));
          set = sets.size();
          sets.add(labels);
          grown.put(step, set);
        }
      }
      setOf[element] = set;
    }
  }

  Set<String> of(int element) {
    return sets.get(setOf.length == 0 ? 0 : setOf[element]);
  }
}
