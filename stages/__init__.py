"""The built-in stages, one to a module: `spq-layout` is `spq_layout.spq_layout`.

The algorithms behind them are plain functions in the private subpackages.
"""
