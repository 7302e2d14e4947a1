FIGURES := $(patsubst %.graphml,%.pdf,$(wildcard *.graphml))

all: $(FIGURES)

# A figure that comes out the same is left untouched, so Make asks for it on every run.
# The cache makes that cheap, and nothing that depends on the figure is made again.
%.pdf: %.graphml Makefile
	fewslopes draw $< -o $@ --recipe style.yaml --depfile $*.d --cache .fewslopes-cache

-include $(FIGURES:.pdf=.d)

.PHONY: all
