/**
 * What the handlers of one connection share: the client and its capabilities, the threads that
 * answer, and what the server sends unasked, such as diagnostics. Start at {@code ServerSession}.
 */
package org.hashdl.lsp.session;
