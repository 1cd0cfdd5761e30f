/**
 * Turns what the readers found into one graph, by the same rules for every format: numbers the ids,
 * resolves ends, and merges or rejects duplicates. Start at {@code ElementBatch}.
 */
package org.hashdl.formats.assembly;
