"""Text as pictures set it: fonts, formulas and their measures. Imports report and ir."""
