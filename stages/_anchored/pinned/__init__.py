"""Placing the free vertices round those that are pinned."""
