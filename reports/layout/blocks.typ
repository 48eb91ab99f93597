// The items of a record: steps, tables, checks, figures and notes.

#import "style.typ": *

// The library builds these strings from checked names and numbers.
#let maths(source) = eval(source, mode: "math")

#let callout(state, body) = block(
  width: 100%, inset: (x: 3mm, y: 2mm), above: 2.2mm, below: 2.2mm, breakable: false,
  fill: colours.at(state).lighten(93%), stroke: (left: 2pt + colours.at(state)), body,
)

#let warning(parts) = callout("caution", [#text(weight: "bold", fill: colours.caution, words.warning + ":") #rich(parts)])

// One line of maths. Only a display equation has its true height, and only an inline one can break.
#let maths-line(source, indent, width) = {
  let inline = maths(source)
  block(spacing: 2mm, inset: (left: indent), if measure(inline).width <= width - indent {
    show math.equation: set align(left)
    math.equation(block: true, inline.body)
  } else {
    block(inset: (y: if "frac" in source { 1.5mm } else { 0.5mm }), par(leading: 2.6mm, hanging-indent: 4mm, inline))
  })
}

// symbol = formula = numbers = result: on one line where that fits, or else broken at the equals signs.
#let equation(parts, width) = {
  let fits(some, room) = measure(maths(some.join(" = "))).width <= room
  if parts.len() < 3 or fits(parts, width) { return maths-line(parts.join(" = "), 0mm, width) }
  let indent = calc.min(measure(maths(parts.first())).width, 14mm)
  let rest = parts.slice(2)
  maths-line(parts.slice(0, 2).join(" = "), 0mm, width)
  for line in if fits(rest, width - indent - 5mm) { (rest.join(" = "),) } else { rest } {
    maths-line("zws = " + line, indent, width)
  }
}

#let step(item) = block(
  width: 100%, spacing: 0pt, inset: (y: 1.35mm), stroke: (bottom: hairline), breakable: item.parts.join().len() > 4000,
  grid(
    columns: (47mm, 1fr), column-gutter: 2mm, align: horizon,
    {
      set par(leading: 0.45em)
      text(size: 7.2pt, hyphenate: true, rich(item.label))
      if item.ref != () { linebreak(); small(rich(item.ref)) }
    },
    context {
      equation(item.parts, 126mm)
      if item.condition != "" { block(above: 2mm, text(fill: muted)[#text(size: 7.2pt, words.because) #maths(item.condition)]) }
    },
  ),
)

#let data-table(item) = {
  let head(column) = {
    text(weight: "bold", hyphenate: true, rich(column.title))
    if column.unit != "" { linebreak(); small(column.unit) }
  }
  let build(size, inset) = text(size: size, table(
    columns: item.columns.len(), inset: (x: inset, y: 1.25mm),
    align: (x, y) => if item.columns.at(x).numeric { right } else { left },
    stroke: (x, y) => (bottom: if y == 0 { 0.5pt + muted } else { hairline }),
    fill: (x, y) => if y == 0 { rgb("#f1f4f7") },
    table.header(..item.columns.map(head)),
    ..item.rows.enumerate().map(((n, row)) => row.map(cell => {
      text(weight: if n in item.marked { "bold" } else { "regular" }, rich(cell))
    })).flatten(),
  ))
  block(above: 3.5mm, below: 3mm, breakable: item.rows.len() > 8, {
    block(below: 1.6mm, sticky: true, {
      text(size: 7.2pt, rich(item.title)) + h(2mm) + small(rich(item.ref))
      if item.at("example", default: false) { text(size: 7.2pt, fill: colours.caution, weight: "bold", words.example) }
    })
    context {
      let roomy = build(7.2pt, 2.4mm)
      if item.columns.len() < 7 or measure(roomy).width <= 175mm { roomy } else {
        // Numbers cannot wrap, so their length sets the size of the type.
        let longest(x) = calc.max(4, ..item.rows.map(row => row.at(x).flatten().join(default: "").clusters().len()))
        let letters = item.columns.enumerate().map(((x, column)) => calc.min(longest(x), if column.numeric { 20 } else { 11 }) + 1.5).sum()
        let size = calc.min(6.5pt, 175mm / (0.63 * letters))
        build(size, 0.45 * size)
      }
    }
  })
}

#let check(item) = {
  let state = if item.passed { "passed" } else { "failed" }
  callout(state, grid(
    columns: (43.5mm, 1fr, auto), column-gutter: 2.5mm, align: horizon,
    { text(weight: "bold", size: 7.6pt, hyphenate: true, rich(item.label)); if item.ref != () { linebreak(); small(rich(item.ref)) } },
    if item.parts == () { rich(item.reason) } else { layout(room => equation(item.parts, room.width)) },
    text(weight: "bold", fill: colours.at(state), item.outcome),
  ))
}

#let section(body, level, offset) = {
  show heading: it => block(above: (6mm, 4.5mm, 3.5mm).at(level - 1), below: 1.8mm, sticky: true, width: 100%,
    inset: (bottom: if level == 1 { 1.6mm } else { 0mm }), stroke: (bottom: if level == 1 { 0.7pt + accent }),
    text(size: (10.5pt, 9pt, 8pt).at(level - 1), it.body))
  heading(level: level + offset, outlined: false, bookmarked: level < 3, body)
}

#let show-item(item, offset) = {
  let kind = item.kind
  if kind == "step" { step(item) }
  else if kind == "heading" { section(rich(item.text), item.level, offset) }
  else if kind == "note" { block(above: 2.5mm, below: 2.5mm, rich(item.text)) }
  else if kind == "warning" { warning(item.text) }
  else if kind == "table" { data-table(item) }
  else if kind == "check" { check(item) }
  else if kind == "unverified" { callout("none")[*#rich(item.label): #words.not_verified.* #rich(item.reason)] }
  else if kind == "figure" {
    block(above: 4mm, below: 4mm, breakable: false, stack(spacing: 1.5mm, image(item.file, width: 100%), text(size: 7pt, fill: muted, rich(item.title))))
  } else { panic("unknown item: " + kind) }
}
