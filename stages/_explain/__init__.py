"""The pages of the stage `explain`."""
