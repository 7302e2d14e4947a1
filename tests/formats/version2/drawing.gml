Creator "fewslopes"
graph [
  multigraph 1
  directed 1
  title "K5 with a loop"
  fewslopes "{&quot;version&quot;:2,&quot;drawing&quot;:{&quot;family&quot;:&quot;non-planar&quot;,&quot;max_degree&quot;:4,&quot;slopes&quot;:7,&quot;bound&quot;:null,
&quot;lower_bound&quot;:5,&quot;lower_bound_scope&quot;:&quot;graph&quot;,&quot;optimal&quot;:false,&quot;crossings&quot;:5,
&quot;certificate&quot;:{&quot;kind&quot;:&quot;clique&quot;,&quot;places&quot;:[0,1,2,3,4]}},&quot;edges&quot;:&quot;4405434214485399982&quot;,
&quot;embedding&quot;:&quot;16406829232824261652&quot;}"
  node [
    id 0
    graphics [ x 59.936847171 y -114.017415611 w 20.0 h 20.0 type "ellipse" fill "#0000ff" ]
    color "blue"
    fewslopes_id "a"
    label "A"
    fewslopes_x "1431/3129361"
    fewslopes_y "8518685760/9792900268321"
    x 59.936847171
    y 114.017415611
  ]
  node [
    id 1
    graphics [ x 0.0 y -70.457442825 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "b"
    label "b"
    fewslopes_x "0"
    fewslopes_y "5264150320/9792900268321"
    x 0.0
    y 70.457442825
  ]
  node [
    id 2
    graphics [ x 96.946731425 y 0.0 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "c"
    label "c"
    fewslopes_x "7243268373/9792900268321"
    fewslopes_y "0"
    x 96.946731425
    y 0.0
  ]
  node [
    id 3
    graphics [ x 119.873694342 y -70.457442825 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "d"
    label "d"
    fewslopes_x "2862/3129361"
    fewslopes_y "5264150320/9792900268321"
    x 119.873694342
    y 70.457442825
  ]
  node [
    id 4
    graphics [ x 22.926962917 y 0.0 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "e"
    label "e"
    fewslopes_x "1712962809/9792900268321"
    fewslopes_y "0"
    x 22.926962917
    y 0.0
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
    graphics [ fill "#ff0000" targetArrow "standard" Line [
      point [ x 0.0 y -70.457442825 ]
      point [ x 22.914 y -101.945 ]
      point [ x 59.936847171 y -114.017415611 ] ] ]
    color "red"
    weight 0.5
    label "back"
  ]
  edge [
    source 0
    target 1
    graphics [ fill "#010101" sourceArrow "standard" targetArrow "standard" Line [
      point [ x 59.936847171 y -114.017415611 ]
      point [ x 37.023 y -82.53 ]
      point [ x 0.0 y -70.457442825 ] ] ]
    fewslopes "{&quot;arrows&quot;:&quot;both&quot;}"
  ]
  edge [
    source 2
    target 2
    graphics [ fill "#010101" targetArrow "standard" Line [
      point [ x 96.946731425 y 0.0 ]
      point [ x 96.947 y -22.0 ]
      point [ x 118.947 y -22.0 ]
      point [ x 118.947 y 0.0 ]
      point [ x 96.946731425 y 0.0 ] ] ]
    label "&#955;"
  ]
]
