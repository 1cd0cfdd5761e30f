/**
 * The open documents with their analyses and last results, and all that spans files. Start at
 * {@code Workspace}. {@code WorkspaceIndex} summarises the files on disk, and {@code Navigator}
 * finds definitions, references and renames across them.
 */
package org.hashdl.index;
