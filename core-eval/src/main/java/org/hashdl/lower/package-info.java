/**
 * Turns a checked program into a plan: a package for each language, and {@code join} for the order
 * that both use. {@code Selection} says which results are wanted.
 */
package org.hashdl.lower;
