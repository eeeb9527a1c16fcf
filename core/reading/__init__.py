"""From bytes to a table, and from a table to an Event or a Plan."""
