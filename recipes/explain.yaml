# The paper's construction as a PDF, with a page for each step.
version: 1
extends: certified
insert: {stage: explain, after: verify}
