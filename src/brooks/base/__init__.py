"""What everything else stands on: machine types, rows, labels, pacing and wording."""
