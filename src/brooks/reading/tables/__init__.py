"""Tables, whether text, workbooks or data frames: which layout they have, and so which graph."""
