// One sheet: summary, inputs, sketch, calculation, notes and scope.

#import "blocks.typ": *
#import "prose.typ": prose

#let banner(state, body) = block(width: 100%, fill: colours.at(state), inset: (x: 3mm, y: 2.4mm), below: 0mm, sticky: true,
  text(fill: white, weight: "bold", size: 9.5pt, body))

#let bar(item) = box(width: 100%, height: 2.2mm, fill: rgb("#e4e8ec"), align(left,
  box(width: item.share * 100%, height: 100%, fill: if item.passed { colours.passed } else { colours.failed })))

#let summary(sheet) = {
  banner(sheet.state, rich(sheet.verdict))
  if sheet.checks != () or sheet.unverified != () {
    let cases = sheet.checks.any(item => item.case != () or item.reason != ())
    block(above: 0mm, table(
      columns: (1.15fr, if cases { 1fr } else if sheet.unverified != () { 0.6fr } else { 0.1fr }, 23mm, 13mm, 31mm), inset: (x: 2mm, y: 1.6mm), align: horizon, stroke: (x, y) => (bottom: hairline),
      table.header(small(words.check), if cases { small(words.case) } else { [] }, table.cell(colspan: 3, small(words.utilisation))),
      ..sheet.checks.map(item => (
        text(hyphenate: true, rich(item.label)), text(size: 7pt, rich(item.case) + if item.case != () and item.reason != () { ": " } + rich(item.reason)), bar(item),
        fitted(text(weight: "bold", item.ratio)),
        text(weight: "bold", fill: if item.passed { colours.passed } else { colours.failed }, item.outcome),
      )).flatten(),
      ..sheet.unverified.map(item => (
        rich(item.label), table.cell(colspan: 3, text(size: 7pt, rich(item.reason))), text(size: 7.2pt, fill: colours.caution, words.not_verified),
      )).flatten(),
    ))
  }
  for parts in sheet.warnings { warning(parts) }
  if sheet.remarks != () {
    callout("none", text(size: 7pt)[*#words.remarks:* #sheet.remarks.map(rich).join(" ")])
  }
}

// Labelled values in two columns, read downwards.
#let pairs(rows) = {
  let half = calc.ceil(rows.len() / 2)
  let column(some) = table(columns: (1fr, auto), inset: (x: 0mm, y: 1.3mm), column-gutter: 2mm, stroke: none, align: (left + horizon, right + horizon),
    ..some.map(((label, value)) => (text(size: 7.2pt, label), value, table.hline(stroke: hairline))).flatten())
  block(above: 1mm, below: 2mm, breakable: half > 12, grid(columns: (1fr, 1fr), column-gutter: 8mm, column(rows.slice(0, half)), column(rows.slice(half))))
}

#let input-value(entry) = {
  if entry.example { text(size: 7pt, weight: "bold", fill: colours.caution, words.example + "  ") }
  if entry.symbol == "" { context box(width: calc.min(measure(text(size: 7.6pt, rich(entry.value))).width + 0.1mm, 48mm), text(size: 7.6pt, rich(entry.value))) } else {
    let unit = if entry.unit in ("", "°") { entry.unit } else { "\u{2009}" + entry.unit }
    $#maths(entry.symbol) = #(entry.value.join() + unit)$
  }
}

// `offset` lowers the headings in a bound report.
#let show-sheet(sheet, offset: 0) = {
  summary(sheet)
  if sheet.results != () {
    section(words.results, 3, offset)
    pairs(sheet.results.map(result => (rich(result.label), maths(result.maths))))
  }
  section(words.inputs, 1, offset)
  for group in sheet.inputs {
    if sheet.inputs.len() > 1 { section(rich(group.title), 3, offset) }
    for item in group.tables { data-table(item) }
    if group.entries != () { pairs(group.entries.map(entry => (rich(entry.label), input-value(entry)))) }
  }
  block(above: 2mm, below: 3mm, small(words.zero))
  for item in sheet.sketches + sheet.items { show-item(item, offset) }
  for (title, nodes) in ((words.notes, sheet.notes), (words.scope, sheet.scope)) {
    if nodes != () { section(title, 1, offset); prose(nodes) }
  }
}

#let sheet-title(sheet) = block(below: 3.5mm, stack(spacing: 2.4mm,
  text(size: 14pt, weight: "bold", fill: accent, plain(sheet.title)),
  text(fill: muted, plain((if sheet.title != sheet.name { sheet.name } else { "" }, sheet.standard, "").filter(part => part != "").join(" · ", default: ""))),
))

#let sheet-footer(sheet) = "geocalc " + sheet.version + " · " + sheet.name
