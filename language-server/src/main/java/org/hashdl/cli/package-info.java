/**
 * The command line, with one class for each subcommand. Start at {@code HashdlCommand}. Only this
 * package knows picocli.
 */
package org.hashdl.cli;
