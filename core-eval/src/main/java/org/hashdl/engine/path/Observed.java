package org.hashdl.engine.path;

import java.util.List;
import java.util.Set;

/**
 * What a search has to report about a match besides its ends.
 *
 * @param marks the marks to be put on the path, and the subpaths to be delimited
 * @param captures the marks whose last element is kept in a register
 * @param remarking whether marking one place twice counts twice
 */
record Observed(Set<String> marks, List<String> captures, boolean remarking) {
  static final Observed NOTHING = new Observed(Set.of(), List.of(), false);

  /** The mark of the empty path, which has no element to carry any other. */
  static final String EMPTY_PATH = "·empty";

  static String captureRegister(String mark) {
    return mark + "·captured";
  }

  /** The mark on a subpath's first element. All its elements have one more mark. */
  static String opening(String subpath) {
    return subpath + "·opens";
  }

  static String closing(String subpath) {
    return subpath + "·closes";
  }
}
