package org.hashdl.features;

import java.util.List;
import java.util.Optional;

/** The editor features that depend on the language, for one analysed document. */
public interface LanguageFeatures {
  /** The proposals at an offset, best first. */
  List<Completion> complete(int offset);

  Optional<Hover> hover(int offset);
}
