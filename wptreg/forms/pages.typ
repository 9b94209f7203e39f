// Draws the pages of layout.py. They arrive as JSON, so nothing in them is ever read as markup.
#let data = json(bytes(sys.inputs.data))
#set document(title: data.title, date: none)
#set text(font: data.font, size: 8.5pt, lang: "ja", fallback: false, top-edge: 0.88em, bottom-edge: -0.12em)
#set par(leading: 0.28em)
// A long word, such as a serial number, must break inside its cell.
#show regex("[!-~]{26,}"): it => it.text.clusters().map(box).join()

#let drawn(cell) = {
  let body = text(size: if cell.style == "title" { 13pt } else { 8.5pt }, cell.text)
  if cell.gloss != "" { body += linebreak() + text(size: 6pt, fill: luma(90), cell.gloss) }
  if cell.style == "circled" { body = box(stroke: 0.7pt, radius: 50%, outset: (x: 1mm, y: 0.9mm), body) }
  table.cell(
    x: cell.x + 1, y: cell.y, colspan: cell.width, rowspan: cell.height,
    align: (text: top + left, label: horizon + left).at(cell.style, default: horizon + center),
    body,
  )
}

#let ruled(sheet) = table(
  // The first column has no width: it only keeps each row from being lower than planned.
  columns: (0mm,) + (data.column_mm * 1mm,) * data.columns, stroke: 0.5pt, inset: 1.2mm,
  ..sheet.heights.enumerate().map(((y, height)) => table.cell(x: 0, y: y, inset: 0mm, stroke: none, v(height * 1mm))),
  ..sheet.cells.map(drawn),
)

#let on-one-page(body) = layout(room => {
  let height = measure(body, width: room.width).height
  if height < room.height { body } else { scale(0.995 * room.height / height * 100%, reflow: true, body) }
})

#for sheet in data.pages {
  page(
    paper: "a4", margin: (x: 15mm, top: 16mm, bottom: 15mm),
    header: text(size: 8pt, sheet.header), footer: align(right, text(size: 8pt, sheet.footer)),
    if sheet.whole { on-one-page(ruled(sheet)) } else { ruled(sheet) },
  )
}
