/**
 * One algebra for both languages, as plain data that depends on no graph. Start at {@code Plan};
 * {@code Optimization} lists the rewrites and fast paths, and {@code PlanPrinter} is {@code hashdl
 * explain}.
 */
package org.hashdl.plan;
