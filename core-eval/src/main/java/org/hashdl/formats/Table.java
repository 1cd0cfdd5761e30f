package org.hashdl.formats;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;

/**
 * How to read one table of nodes or of edges, which may span several CSV files.
 *
 * @param labels those of all its elements
 * @param aliases the key for each heading that is spelled otherwise
 */
record Table(
    ElementKind kind,
    List<Sheet> parts,
    Header header,
    Set<String> labels,
    Batch.Spaces spaces,
    Batch.Repeats repeats,
    Map<String, String> aliases) {
  GraphFile file() {
    return parts.get(0).file();
  }
}
