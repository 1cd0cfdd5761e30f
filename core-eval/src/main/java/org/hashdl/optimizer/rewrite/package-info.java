/** The optimizer's rewrites, one in each file, each with its precondition. */
package org.hashdl.optimizer.rewrite;
