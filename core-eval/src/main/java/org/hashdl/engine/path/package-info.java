/**
 * Matches path patterns. Start at {@code PathSearch}; {@code PathMatchers} chooses between the fast
 * searches ({@code search}) and the general ones ({@code interpret}, {@code enumerate}).
 */
package org.hashdl.engine.path;
