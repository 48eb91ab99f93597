// The page: fonts, colours, title block and signature boxes.
// All content comes from data.json as strings, so users' text is never read as markup.

#let data = json("data.json")
#let words = data.words

#let ink = rgb("#1f2933")
#let muted = rgb("#5f6b76")
#let accent = rgb("#17456e")
#let hairline = 0.35pt + rgb("#cbd2d9")
#let colours = (passed: rgb("#1e7d43"), caution: rgb("#a96400"), failed: rgb("#c62828"), "none": muted)

#let small(body) = text(size: 6.3pt, fill: muted, body)

// A word too long for any cell may break anywhere.
#let plain(string) = {
  if string.len() < 36 { return string }
  string.replace(regex("\\S{36,}"), found => found.text.clusters().chunks(6).map(c => c.join()).join("\u{200b}"))
}

// A text from the record: strings, and symbols as (letter, mark, subscript).
#let rich(parts) = for part in parts {
  if type(part) == str { plain(part) } else {
    box(emph(part.at(0)) + part.at(1) + if part.at(2) != "" { sub(typographic: false, size: 0.75em, baseline: 0.2em, part.at(2)) })
  }
}

// Shrinks what cannot break, so that nothing leaves the margin.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else { scale(room.width / width * 100%, reflow: true, box(width: width, body)) }
})

// An entry of the title block. A long one gets smaller type, and is cut only where that is not enough.
#let entry(label, value, weight: "regular") = layout(room => {
  set par(leading: 0.35em)
  set align(top + left)
  let sized(size) = text(size: size, weight: weight, plain(value))
  let fits(size) = measure(block(width: room.width, sized(size))).height <= 4.4mm
  stack(spacing: 0.6mm, text(size: 5.3pt, fill: muted, label),
    block(height: 5.9mm, clip: true, inset: (top: 0.8mm), sized(((8pt, 7pt, 6pt, 5pt).filter(fits) + (4pt,)).first())))
})

#let title-block(project, subject) = {
  let brand = if project.logo != "" {
    let logo = image(project.logo, width: 100%, height: if project.company == "" { 14mm } else { 10mm }, fit: "contain")
    stack(spacing: 1.2mm, logo, ..if project.company != "" { (fitted(text(size: 6pt, project.company)),) })
  } else if project.company != "" {
    block(height: 15mm, clip: true, text(size: if project.company.len() > 50 { 5.5pt } else { 8pt }, weight: "bold", fill: accent, plain(project.company)))
  } else { text(size: 12pt, weight: "bold", fill: accent)[geocalc] }
  table(
    columns: (32mm, 1fr, 30mm, 22mm, 23mm), rows: 9.4mm, inset: (x: 1.6mm, top: 1.2mm, bottom: 0.2mm), stroke: 0.4pt + muted,
    table.cell(rowspan: 2, align: center + horizon, brand),
    entry(words.project_name, project.name, weight: "bold"),
    entry(words.project_number, project.number),
    entry(words.project_date, project.date),
    context entry(words.page, str(here().page()) + " " + words.of + " " + str(counter(page).final().first())),
    entry(words.project_position, (project.position, subject).filter(part => part != "").join(" · ")),
    table.cell(colspan: 2, entry(words.project_author, project.author)),
    entry(words.project_revision, project.revision),
  )
}

// Call this first on page 1. It keeps the foot of the page free for the two signatures.
#let signature-boxes() = {
  let (_, top-edge, _, _) = data.signatures.prepared
  place(bottom, float: true, clearance: 3mm, block(width: 100%, height: 280mm - top-edge * 1mm + 4mm, {
    for (role, (x, _, width, height)) in data.signatures {
      place(bottom + left, dx: x * 1mm - 20mm, stack(spacing: 1.3mm, small(words.at(role)),
        rect(width: width * 1mm, height: height * 1mm, stroke: 0.4pt + muted)))
    }
  }))
}

#let pages(project, subject, footer, body) = {
  set page(
    paper: "a4", margin: (left: 20mm, right: 15mm, top: 36mm, bottom: 17mm), header-ascent: 6mm,
    header: title-block(project, subject),
    footer: small(grid(columns: (1fr, auto), column-gutter: 5mm, plain(footer), words.embedded)),
  )
  body
}

#let document-style(title, author, body) = {
  set document(title: title, author: if author == "" { () } else { author })
  set text(font: "DejaVu Sans", size: 8pt, fill: ink, lang: data.lang)
  set par(leading: 0.6em, spacing: 0.95em)
  set smartquote(enabled: false)
  show math.equation: set text(font: "New Computer Modern Math", size: 9.8pt, weight: 450)
  show heading: set text(fill: accent)
  for name in data.attachments {
    let kind = if name.ends-with(".json") { "application/json" } else { "application/toml" }
    pdf.attach(name, relationship: "source", mime-type: kind, description: name)
  }
  body
}
