/**
 * Reads CSV and other delimited text. {@code CsvSniffer} detects the syntax of each file, {@code
 * TablePlanner} decides what each table holds, and {@code TableReader} reads the rows.
 */
package org.hashdl.formats.table;
