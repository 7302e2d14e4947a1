-- For Quarto, which does not look for filters on the PATH.
function Pandoc(document)
  return pandoc.utils.run_json_filter(document, "pandoc-fewslopes", { FORMAT })
end
