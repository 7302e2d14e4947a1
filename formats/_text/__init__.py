"""What the notations share: lines and cells, a draft of the graph, and the choice among them."""
