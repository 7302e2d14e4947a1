"""What the readers and writers of graph formats are made of."""
