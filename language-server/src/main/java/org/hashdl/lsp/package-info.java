/**
 * The language server: its start, its settings and the synchronisation of documents. Start at
 * {@code HashdlServer}. The language features are in {@code handlers}, and running a program is in
 * {@code commands}. Only these packages know LSP4J.
 */
package org.hashdl.lsp;
