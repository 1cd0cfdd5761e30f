package org.hashdl.engine.path.automaton;

import java.util.List;
import java.util.Set;

/**
 * The marks (names put on a path's elements) that a search must report besides the path's ends.
 *
 * @param marks the marks to be put on the path, and the subpaths to be delimited
 * @param captures the marks whose last element is kept in a register
 * @param remarking whether marking one place twice counts twice
 */
public record ObservedMarks(Set<String> marks, List<String> captures, boolean remarking) {
  public static final ObservedMarks NOTHING = new ObservedMarks(Set.of(), List.of(), false);

  /** The mark of the empty path, which has no element to carry any other. */
  public static final String EMPTY_PATH = "·empty";

  public static String captureRegister(String mark) {
    return mark + "·captured";
  }

  /** The mark on the first of a subpath's several elements. All its elements have one more mark. */
  public static String opening(String subpath) {
    return subpath + "·opens";
  }

  public static String closing(String subpath) {
    return subpath + "·closes";
  }

  /** The mark of a subpath with one element, at which one more may close and another open. */
  public static String single(String subpath) {
    return subpath + "·single";
  }
}
