// What a signature shows in its box.

#let data = json("data.json")
#set page(width: data.size.at(0) * 1mm, height: data.size.at(1) * 1mm, margin: (x: 4mm, y: 2mm), fill: none)
#set text(font: "DejaVu Sans", size: 7pt, fill: rgb("#5f6b76"))

#align(horizon, stack(
  spacing: 2mm,
  data.heading,
  text(size: if data.name.len() > 34 { 7pt } else { 10pt }, weight: "bold", fill: rgb("#17456e"), data.name),
  data.time,
))
