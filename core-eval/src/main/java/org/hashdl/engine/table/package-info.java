/**
 * The operators that see a whole table: grouping, sorting, paging, set operations and inserts.
 * Start at {@code TableSteps}.
 */
package org.hashdl.engine.table;
