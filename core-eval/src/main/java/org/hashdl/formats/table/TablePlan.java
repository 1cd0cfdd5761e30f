package org.hashdl.formats.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.graph.ElementKind;

/**
 * How to read one table of nodes or of edges, which may span several CSV files.
 *
 * @param labels those of all its elements
 * @param aliases the key for each heading that is spelled otherwise
 */
public record TablePlan(
    ElementKind kind,
    List<CsvFile> parts,
    ColumnRoles header,
    Set<String> labels,
    ElementBatch.Spaces spaces,
    ElementBatch.DuplicatePolicy repeats,
    Map<String, String> aliases) {
  GraphFile file() {
    return parts.get(0).file();
  }
}
