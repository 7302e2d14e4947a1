# mkdocs build --strict
site_name: Few slopes
markdown_extensions:
  - fewslopes
