/**
 * Converts positions, edits, URIs and diagnostics between our types and LSP's. Start at {@code
 * Positions}.
 */
package org.hashdl.lsp.convert;
