"""What the stages `style` and `export` share: reading rules, and checking them."""
