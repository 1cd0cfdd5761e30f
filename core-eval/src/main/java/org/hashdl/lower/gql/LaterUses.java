package org.hashdl.lower.gql;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the later steps need from a table: the variables they read, and whether duplicates count.
 */
final class LaterUses {
  private final Set<String> read;
  private boolean duplicates;

  LaterUses(Collection<String> read, boolean duplicates) {
    this.read = new HashSet<>(read);
    this.duplicates = duplicates;
  }

  boolean reads(String variable) {
    return read.contains(variable);
  }

  List<String> readOf(Collection<String> variables) {
    return variables.stream().filter(read::contains).toList();
  }

  void add(Collection<String> variables) {
    read.addAll(variables);
  }

  /** Whether it matters how often a row occurs. If not, paths need not be enumerated. */
  boolean countsDuplicates() {
    return duplicates;
  }

  void countDuplicates(boolean matter) {
    duplicates = matter;
  }
}
