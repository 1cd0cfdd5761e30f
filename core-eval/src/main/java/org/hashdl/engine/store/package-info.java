/**
 * Rows as ints: the dictionary of values, hash ids, and sets and indexes of rows. Start at {@code
 * Dictionary}.
 */
package org.hashdl.engine.store;
