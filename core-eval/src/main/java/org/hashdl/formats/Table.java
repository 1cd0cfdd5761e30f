package org.hashdl.formats;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;

/**
 * A list of nodes or of edges, in one or more files, and how to read it.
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
