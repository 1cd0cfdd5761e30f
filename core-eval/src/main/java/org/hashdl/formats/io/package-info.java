/**
 * What all readers share: bytes to text ({@code TextDecoder}), format detection, strict JSON, and
 * errors and warnings with their lines ({@code InputProblem}). Start at {@code LoadContext}.
 */
package org.hashdl.formats.io;
