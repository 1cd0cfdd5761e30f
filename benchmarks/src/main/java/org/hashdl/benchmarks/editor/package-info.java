/** Times the language server over pipes. Start at {@code EditorBenchmark}. */
package org.hashdl.benchmarks.editor;
