Creator "fewslopes"
graph [
  directed 1
  title "version 1"
  outer_edge "0 2"
  fewslopes "{&quot;version&quot;:1,&quot;drawing&quot;:{&quot;family&quot;:&quot;outerplanar&quot;,&quot;max_degree&quot;:3,&quot;slopes&quot;:3,&quot;bound&quot;:6,&quot;lower_bound&quot;:3,&quot;lower_bound_scope&quot;:&quot;graph&quot;,&quot;optimal&quot;:true},&quot;edges&quot;:&quot;2190961088954586342&quot;,&quot;embedding&quot;:&quot;13940245235801269399&quot;}"
  node [
    id 0
    graphics [ x 0.0 y 0.0 w 20.0 h 20.0 type "ellipse" fill "#ff0000" ]
    color "red"
    tags "[&quot;p&quot;,null]"
    width 2
    fewslopes_id "a b"
    label "&#8203;<html>&quot;&#955;&quot;&#3;"
    fewslopes_x "0"
    fewslopes_y "0"
    rotation "1 2"
    fewslopes "{&quot;attributes&quot;:{&quot;tags&quot;:[&quot;[&#92;u0022p&#92;u0022,null]&quot;,&quot;tags&quot;,[&quot;p&quot;,null]]},&quot;label&quot;:[&quot;&#92;u200b<html>&#92;u0022&#92;u03bb&#92;u0022&#92;u0003&quot;,&quot;<html>&#92;u0022&#92;u03bb&#92;u0022&#92;u0003&quot;]}"
    x 0.0
    y 0.0
  ]
  node [
    id 1
    graphics [ x 96.0 y 0.0 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fill "#dce6f1"
    width 2.5
    fewslopes_id "c"
    label "twice"
    fewslopes_x "3/2"
    fewslopes_y "0"
    rotation "3 2 0"
    fewslopes "{&quot;colour&quot;:&quot;#dce6f1&quot;}"
    x 96.0
    y 0.0
  ]
  node [
    id 2
    graphics [ x 96.0 y -21.333333333 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    LabelGraphics [ text "twice" ]
    fewslopes_id "d&#92;"
    label "twice (2)"
    fewslopes_x "3/2"
    fewslopes_y "1/3"
    rotation "0 1"
    x 96.0
    y 21.333333333
  ]
  node [
    id 3
    graphics [ x 128.0 y 0.0 w 20.0 h 20.0 type "ellipse" fill "#dce6f1" ]
    fewslopes_id "7"
    label "7"
    fewslopes_x "1180591620717411303425/590295810358705651712"
    fewslopes_y "0"
    rotation "1"
    x 128.0
    y 0.0
  ]
  edge [
    source 0
    target 1
    graphics [ fill "#010101" sourceArrow "standard" targetArrow "standard" ]
    weight "inf"
    fewslopes_role "cycle"
    fewslopes_slope_class "black"
    fewslopes "{&quot;attributes&quot;:{&quot;weight&quot;:[&quot;inf&quot;,&quot;weight&quot;,{&quot;$float&quot;:&quot;inf&quot;}]},&quot;arrows&quot;:&quot;both&quot;}"
    label "R&amp;D"
  ]
  edge [
    source 1
    target 2
    graphics [ fill "#010101" targetArrow "standard" ]
    id "e1"
    ok 1
    fewslopes_role "cycle"
    fewslopes_slope_class "blue"
    fewslopes "{&quot;attributes&quot;:{&quot;ok&quot;:[&quot;1&quot;,&quot;ok&quot;,true]}}"
  ]
  edge [
    source 2
    target 0
    graphics [ fill "#010101" targetArrow "standard" ]
    fewslopes_role "disposable"
    fewslopes_slope_class "red"
  ]
  edge [
    source 3
    target 1
    graphics [ fill "#010101" targetArrow "standard" ]
    fewslopes_role "flag"
    fewslopes_slope_class "other"
  ]
]
