/**
 * Runs a program from the editor, and shows its progress and its rows. Start at {@code
 * ExecuteCommandHandler}.
 */
package org.hashdl.lsp.commands;
