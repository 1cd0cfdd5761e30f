/**
 * Graph files and {@code hashdl.json}. This package has only the released types that describe them,
 * and depends on none of its subpackages. Start at {@code load.GraphReader} for reading, and at
 * {@code export.GraphFormat} for writing.
 */
package org.hashdl.formats;
