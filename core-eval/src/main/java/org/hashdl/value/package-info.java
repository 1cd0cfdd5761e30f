/**
 * The values of both languages, with their types, equality, order and text. Start at {@code Value}
 * and {@code Comparison}.
 */
package org.hashdl.value;
