/**
 * The library's public face: check, run, explain and format programs. Start at {@code Hashdl} and
 * {@code Request}; {@code Session} takes one request through the pipeline.
 */
package org.hashdl.api;
