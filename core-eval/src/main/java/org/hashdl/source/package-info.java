/**
 * Program texts and places in them, the limits on their size, and the cache that outlives an edit.
 * Start at {@code SourceFile}.
 */
package org.hashdl.source;
