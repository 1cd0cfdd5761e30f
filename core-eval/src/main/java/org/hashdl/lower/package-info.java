/**
 * Turns a checked program into a logical plan, in a package for each language. {@code Selection}
 * says which results are wanted.
 */
package org.hashdl.lower;
