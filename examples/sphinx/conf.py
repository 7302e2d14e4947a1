# sphinx-build -M html . _build
# sphinx-build -M latexpdf . _build
project = "Few slopes"
extensions = ["fewslopes.sphinx"]
numfig = True
