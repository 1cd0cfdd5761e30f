package org.hashdl.api;

import org.hashdl.source.SourceFile;

/** A text and the language that it is in. */
record Program(SourceFile source, Language language) {}
