"""Many graphs at once. A `job` cuts its `inputs` into chunks and has `dispatch` hand them out.

Local `processes` or a `cluster` do the `work`; the `journal` keeps it and the `tally` sums it up.
"""
