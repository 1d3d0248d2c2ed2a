"""Results in the scheduler's words: sentences, tables, charts and logs."""
