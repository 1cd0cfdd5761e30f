package org.hashdl.features;

import org.hashdl.source.Span;

/** What is shown for the text under the pointer. */
public record Hover(Span span, Markup content) {}
