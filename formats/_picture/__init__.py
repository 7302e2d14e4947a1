"""From a drawing to the one scene that every picture format paints."""
