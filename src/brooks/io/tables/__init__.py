"""Tables, whether text or workbook: what their rows and columns mean."""
