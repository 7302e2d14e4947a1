# The certified drawing, reflected by a stage of one's own.
version: 1
extends: certified
insert:
  - stage: ./mine.py:mirror
    after: verify
