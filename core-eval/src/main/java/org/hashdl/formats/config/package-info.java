/** Reads {@code hashdl.json} and the settings of editors. Start at {@code SettingsReader}. */
package org.hashdl.formats.config;
