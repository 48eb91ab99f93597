// Markdown cells, from the tree that the library parsed.

#import "style.typ": *

#let prose(nodes) = for node in nodes {
  let kind = node.type
  let children = node.at("children", default: ())
  let inner() = prose(children)
  if kind == "text" { plain(node.text) }
  else if kind == "softbreak" { " " }
  else if kind == "hardbreak" { linebreak() }
  else if kind == "paragraph" { parbreak() + inner() + parbreak() }
  else if kind == "heading" { block(above: 4mm, sticky: true, text(weight: "bold", fill: accent, size: if node.level < 3 { 9pt } else { 8pt }, inner())) }
  else if kind == "strong" { strong(inner()) }
  else if kind == "em" { emph(inner()) }
  else if kind == "s" { strike(inner()) }
  else if kind == "link" { inner() + " " + small("(" + plain(node.text) + ")") }
  else if kind == "code_inline" { text(font: "DejaVu Sans Mono", size: 7.4pt, plain(node.text)) }
  else if kind in ("fence", "code_block") { block(inset: (left: 3mm), text(font: "DejaVu Sans Mono", size: 7.4pt, plain(node.text))) }
  else if kind == "bullet_list" { list(..children.map(item => prose(item.children))) }
  else if kind == "ordered_list" { enum(start: node.start, ..children.map(item => prose(item.children))) }
  else if kind == "blockquote" { block(inset: (left: 3mm, y: 1mm), stroke: (left: 1pt + muted), inner()) }
  else if kind == "hr" { line(length: 100%, stroke: hairline) }
  else if kind == "image" { fitted(image(node.text)) }
  else if kind == "maths" {
    // The library has refused all that could reach code mode.
    let set-maths = eval(node.text, mode: "math")
    if node.block { align(center, fitted(box(math.equation(block: true, set-maths.body)))) } else {
      context if measure(set-maths).width > 160mm { fitted(box(set-maths)) } else { set-maths }
    }
  }
  else if kind == "table" {
    let rows = children.map(part => part.children).flatten()
    table(columns: rows.first().children.len(), stroke: (x, y) => (bottom: hairline), fill: (x, y) => if y == 0 { rgb("#f1f4f7") },
      ..rows.map(row => row.children.map(cell => [#prose(cell.children)])).flatten())
  }
  else { inner() }
}
