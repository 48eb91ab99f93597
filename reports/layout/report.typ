// The report of a single sheet.

#import "sheet.typ": *

#let sheet = data.sheet
#show: document-style.with(sheet.title, sheet.project.author)
#show: pages.with(sheet.project, sheet.title, sheet-footer(sheet))

#signature-boxes()
#sheet-title(sheet)
#show-sheet(sheet)
