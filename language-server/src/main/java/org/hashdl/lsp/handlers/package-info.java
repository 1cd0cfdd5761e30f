/**
 * The LSP language features, one a file. A handler only converts between LSP's types and the
 * answers of {@code features} and {@code index}. Start at {@code Handlers}, which lists them.
 */
package org.hashdl.lsp.handlers;
