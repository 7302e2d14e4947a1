"""What a stage is, and how stages and formats are found by name. Imports report and ir."""
