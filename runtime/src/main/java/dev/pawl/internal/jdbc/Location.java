package dev.pawl.internal.jdbc;

/**
 * Where in a database the tables are, or belong.
 *
 * @param schema empty if the database has none
 * @param remark for the log, or for the refusal of a registry that does not exist; mostly empty
 */
record Location(String schema, boolean exists, String remark) {}
