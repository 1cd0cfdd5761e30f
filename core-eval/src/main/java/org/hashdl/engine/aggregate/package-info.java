/**
 * The state of an aggregate in all groups of a table, by column. Start at {@code GroupedAggregate}.
 */
package org.hashdl.engine.aggregate;
