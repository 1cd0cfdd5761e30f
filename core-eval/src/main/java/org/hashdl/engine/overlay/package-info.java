/**
 * The elements that {@code INSERT} and {@code CREATE} add on top of an immutable graph. Start at
 * {@code GraphOverlay}.
 */
package org.hashdl.engine.overlay;
