Creator "fewslopes"
graph [
  multigraph 1
  directed 1
  title "K5 with a loop"
  fewslopes "{&quot;version&quot;:2}"
  node [
    id 0
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#0000ff" ]
    color "blue"
    fewslopes_id "a"
    label "A"
  ]
  node [
    id 1
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "b"
    label "b"
  ]
  node [
    id 2
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "c"
    label "c"
  ]
  node [
    id 3
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "d"
    label "d"
  ]
  node [
    id 4
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "e"
    label "e"
  ]
  edge [
    source 0
    target 1
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 0
    target 2
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 0
    target 3
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 0
    target 4
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 1
    target 2
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 1
    target 3
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 1
    target 4
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 2
    target 3
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 2
    target 4
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 3
    target 4
    graphics [ fill "#010101" targetArrow "standard" style "dashed" ]
    dash "dashed"
    style "dashed"
    label "x &quot;y&quot;"
  ]
  edge [
    source 1
    target 0
    graphics [ fill "#ff0000" targetArrow "standard" ]
    color "red"
    weight 0.5
    label "back"
  ]
  edge [
    source 0
    target 1
    graphics [ fill "#010101" sourceArrow "standard" targetArrow "standard" ]
    fewslopes "{&quot;arrows&quot;:&quot;both&quot;}"
  ]
  edge [
    source 2
    target 2
    graphics [ fill "#010101" targetArrow "standard" ]
    label "&#955;"
  ]
]
