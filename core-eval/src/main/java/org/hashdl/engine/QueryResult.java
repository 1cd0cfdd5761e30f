package org.hashdl.engine;

import java.util.List;
import org.hashdl.source.Location;
import org.hashdl.value.Value;

/**
 * The answer to one query.
 *
 * @param rows a view that decodes each row as it is read; empty if rows were only counted
 */
public record QueryResult(
    Location location,
    List<String> columns,
    List<List<Value>> rows,
    long rowCount,
    boolean truncated) {}
