// Many sheets as one report: cover, contents, a summary of all checks, and then each sheet.

#import "sheet.typ": *

#let binder = data.binder
#let project = binder.project
#let anchor(n) = label("case-" + str(n))
#let page-of(target) = link(target, context str(locate(target).page()))

#let part-title(body) = {
  show heading: it => block(below: 4mm, sticky: true, text(size: 14pt, it.body))
  heading(level: 1, body)
}

#let cover() = {
  signature-boxes()
  v(28mm)
  if project.name != "" { block(below: 6mm, text(size: if project.name.len() > 120 { 9pt } else { 13pt }, fill: muted, plain(project.name))) }
  block(width: 100%, inset: (bottom: 5mm), below: 6mm, stroke: (bottom: 1pt + accent),
    text(size: if binder.title.len() > 120 { 11pt } else { 22pt }, weight: "bold", fill: accent, plain(binder.title)))
  let facts = ("number", "company", "author", "date", "revision").map(key => (words.at("project_" + key), project.at(key)))
  table(
    columns: (32mm, 1fr), inset: (x: 0mm, y: 2mm), stroke: (x, y) => (bottom: hairline),
    ..(facts + ((binder.words.standards, binder.standards),)).filter(((_, value)) => value != "")
      .map(((name, value)) => (text(fill: muted, name), plain(value))).flatten(),
    text(fill: muted, binder.words.extent), context [#binder.extent, #counter(page).final().first() #binder.words.pages],
  )
  v(8mm)
  banner(binder.state, rich(binder.verdict))
  if binder.state == "failed" {
    let numbers = data.sheets.enumerate(start: 1).filter(((_, sheet)) => sheet.state == "failed").map(((n, _)) => link(anchor(n), str(n)))
    callout("failed")[*#binder.words.failed* #numbers.join(", ")]
  }
}

#let contents() = {
  part-title(binder.words.contents)
  table(
    columns: (auto, 1.5fr, 1fr, auto, auto), inset: (x: 2mm, y: 1.6mm), align: (right, left, left, left, right),
    stroke: (x, y) => (bottom: hairline),
    table.header(table.cell(colspan: 5, align: right, small(words.page))),
    [], table.cell(colspan: 3, link(<summary>, binder.words.summary)), page-of(<summary>),
    ..data.sheets.enumerate(start: 1).map(((n, sheet)) => (
      str(n), link(anchor(n), plain(sheet.caption)), text(size: 7pt, fill: muted, plain(sheet.name)),
      text(size: 7pt, weight: "bold", fill: colours.at(sheet.state), sheet.outcome), page-of(anchor(n)),
    )).flatten(),
  )
}

#let summary-rows(n, sheet) = (
  table.header(level: 2,
    table.cell(colspan: 4, fill: rgb("#f1f4f7"), link(anchor(n), strong(str(n) + "  " + plain(sheet.caption)))),
    table.cell(fill: rgb("#f1f4f7"), align: right, small(words.page + " " + page-of(anchor(n))))),
  ..sheet.checks.map(item => (
    rich(item.label), text(size: 7pt, rich(item.case) + if item.case != () and item.reason != () { ": " } + rich(item.reason)),
    bar(item), strong(item.ratio), text(weight: "bold", fill: if item.passed { colours.passed } else { colours.failed }, item.outcome),
  )).flatten(),
  ..sheet.unverified.map(item => (
    rich(item.label), table.cell(colspan: 3, text(size: 7pt, rich(item.reason))), text(fill: colours.caution, words.not_verified),
  )).flatten(),
  ..if sheet.checks == () { (table.cell(colspan: 5, text(fill: muted, rich(sheet.verdict))),) },
  ..sheet.warnings.map(parts => table.cell(colspan: 5,
    text(size: 7pt)[#text(weight: "bold", fill: colours.caution, words.warning + ":") #rich(parts)])),
)

#let summary-of-all() = {
  [#part-title(binder.words.summary) #metadata(none) <summary>]
  banner(binder.state, rich(binder.verdict))
  set table.cell(breakable: false)
  block(above: 0mm, table(
    columns: (1.15fr, 1fr, 25mm, 15mm, 33mm), inset: (x: 2mm, y: 1.4mm), align: horizon, stroke: (x, y) => (bottom: hairline),
    table.header(small(words.check), small(words.case), table.cell(colspan: 3, small(words.utilisation))),
    ..data.sheets.enumerate(start: 1).map(((n, sheet)) => summary-rows(n, sheet)).flatten(),
  ))
}

#show: document-style.with(binder.title, project.author)

#pages(project, binder.title, "geocalc " + data.version, {
  cover()
  pagebreak()
  contents()
  if data.sheets.len() > 12 { pagebreak() } else { v(8mm) }
  summary-of-all()
})

#for (n, sheet) in data.sheets.enumerate(start: 1) {
  pages(sheet.project, sheet.title, sheet-footer(sheet), {
    {
      show heading: _ => text(size: 8pt, weight: "regular", sheet-title(sheet + (title: str(n) + "  " + sheet.caption)))
      [#heading(level: 1, str(n) + " " + sheet.caption) #anchor(n)]
    }
    show-sheet(sheet, offset: 1)
  })
}
