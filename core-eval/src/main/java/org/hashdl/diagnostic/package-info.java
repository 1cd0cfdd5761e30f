/**
 * Errors, warnings and quick fixes as plain data. Start at {@code Diagnostic}; {@code Code} lists
 * every kind.
 */
package org.hashdl.diagnostic;
