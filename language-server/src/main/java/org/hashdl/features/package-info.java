/**
 * Editor features for one file, as plain data, without LSP. Each language implements {@code
 * LanguageFeatures}, where to start; folding, selection, signature help and renaming are built on
 * it once for both.
 */
package org.hashdl.features;
