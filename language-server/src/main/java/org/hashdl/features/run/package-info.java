/**
 * What an editor offers to run ({@code RunTargets}), and what it shows of a run: a {@code
 * ResultPreview} beside the statement, or a {@code PanelReport} in a results panel.
 */
package org.hashdl.features.run;
