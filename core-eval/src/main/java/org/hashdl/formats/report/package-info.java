/**
 * Prints results, diagnostics, profiles and schemas, for terminals and for tools. Start at {@code
 * ResultFormat} and {@code DiagnosticFormat}.
 */
package org.hashdl.formats.report;
