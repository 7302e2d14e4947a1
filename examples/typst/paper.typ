// fewslopes run figures.yaml && typst compile paper.typ
@prism is drawn from `prism.edges`.

#figure(image("prism.pdf"), caption: [The prism.]) <prism>
