Creator "fewslopes"
graph [
  directed 1
  title "version 1"
  outer_edge "1 0"
  fewslopes "{&quot;version&quot;:1}"
  node [
    id 0
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#ff0000" ]
    color "red"
    tags "[&quot;p&quot;,null]"
    width 2
    fewslopes_id "a b"
    label "&#8203;<html>&quot;&#955;&quot;&#3;"
    rotation "1 2"
    fewslopes "{&quot;attributes&quot;:{&quot;tags&quot;:[&quot;[&#92;u0022p&#92;u0022,null]&quot;,&quot;tags&quot;,[&quot;p&quot;,null]]},&quot;label&quot;:[&quot;&#92;u200b<html>&#92;u0022&#92;u03bb&#92;u0022&#92;u0003&quot;,&quot;<html>&#92;u0022&#92;u03bb&#92;u0022&#92;u0003&quot;]}"
  ]
  node [
    id 1
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fill "#dce6f1"
    width 2.5
    fewslopes_id "c"
    label "twice"
    rotation "3 2 0"
    fewslopes "{&quot;colour&quot;:&quot;#dce6f1&quot;}"
  ]
  node [
    id 2
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    LabelGraphics [ text "twice" ]
    fewslopes_id "d&#92;"
    label "twice (2)"
    rotation "0 1"
  ]
  node [
    id 3
    graphics [ w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "7"
    label "7"
    rotation "1"
  ]
  edge [
    source 0
    target 1
    graphics [ fill "#010101" sourceArrow "standard" targetArrow "standard" ]
    weight "inf"
    fewslopes "{&quot;attributes&quot;:{&quot;weight&quot;:[&quot;inf&quot;,&quot;weight&quot;,{&quot;$float&quot;:&quot;inf&quot;}]},&quot;arrows&quot;:&quot;both&quot;}"
    label "R&amp;D"
  ]
  edge [
    source 1
    target 2
    graphics [ fill "#010101" targetArrow "standard" ]
    id "e1"
    ok 1
    fewslopes "{&quot;attributes&quot;:{&quot;ok&quot;:[&quot;1&quot;,&quot;ok&quot;,true]}}"
  ]
  edge [
    source 2
    target 0
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
  edge [
    source 3
    target 1
    graphics [ fill "#010101" targetArrow "standard" ]
  ]
]
