/**
 * Matches path patterns. Start at {@code PathSearch}; {@code PathMatchers} chooses between finding
 * ends ({@code reach}) and listing paths ({@code enumerate}).
 */
package org.hashdl.engine.path;
