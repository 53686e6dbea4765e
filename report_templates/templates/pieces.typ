// The look of the PDF. Every argument that holds text is a string, never markup.
#let ink = rgb("#1b2430")
#let accent = rgb("#17375e")
#let grey = rgb("#55606e")
#let hairline = 0.4pt + rgb("#cfd6de")
#let wash = rgb("#f1f4f7")

#let tone(code) = rgb(
  if code in ("pass", "compliant") { "#14632f" }
  else if code in ("fail", "error", "non-compliant") { "#a3170d" }
  else if code in ("missing-data", "outside-scope", "incomplete") { "#7a4b00" }
  else if code == "waived" { "#5b2d86" }
  else if code in ("advisory", "held") { "#17477e" }
  else { "#55606e" }
)
#let small(body) = text(size: 8.5pt, fill: grey, body)
#let kicker(body) = text(size: 8pt, fill: grey, body)
#let key(name) = text(font: ("DejaVu Sans Mono", "DejaVu Sans"), size: 6.5pt, weight: "regular", fill: grey, name)
#let sign(mark) = text(font: "DejaVu Sans", size: 0.85em, mark)
#let badge(code, mark, word) = box(
  fill: tone(code).lighten(90%), radius: 1.5pt, inset: (x: 3pt), outset: (y: 2pt),
  text(size: 8pt, weight: "bold", fill: tone(code), sign(mark) + sym.space.nobreak + word.replace(" ", "\u{a0}")),
)
#let bar(code, share) = box(width: 30pt, height: 5pt, fill: rgb("#e6eaef"), {
  place(rect(width: share * 100%, height: 100%, fill: tone(code)))
  place(dx: 66.67%, dy: -1.5pt, line(angle: 90deg, length: 8pt, stroke: 0.7pt + ink))
})

// A number links to its place, if the template has kept that place.
#let anchor(number) = [#metadata(number)#label("n" + number)]
#let see(number, body: none) = context {
  let shown = if body == none { number } else { body }
  if query(label("n" + number)).len() > 0 { link(label("n" + number), shown) } else { shown }
}
#let numbered(level, number, title) = heading(
  level: level, text(weight: "regular", fill: grey, str(number)) + h(0.5em) + " " + title,
)

// What is wider than its place is made smaller, never cut.
#let fitted(body, width) = {
  let natural = measure(body).width
  if natural <= width { body } else { box(scale(width / natural * 99%, reflow: true, body)) }
}
// A sheet that is too long for its page is set smaller, as far as it stays legible.
#let one-page(body) = layout(size => {
  let room = size.height - 45pt
  let shrunk = (1, 0.92, 0.84, 0.76, 0.68, 0.6).find(share => share * measure(block(width: size.width / share, body)).height <= room)
  if shrunk in (1, none) { body } else { scale(shrunk * 100%, reflow: true, block(width: size.width / shrunk, body)) }
})
#let running(title, reference) = layout(size => {
  let (left, right) = (box(kicker(title)), box(kicker(reference)))
  fitted(left, calc.max(size.width / 2, size.width - measure(right).width) - 8pt) + h(1fr) + fitted(right, size.width / 2)
})
// A line breaks at an equals sign if it can, and otherwise between the pieces of one side.
#let sum(..sides) = layout(size => {
  set par(leading: 0.55em)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  sides.pos().map(pieces => {
    let whole = box(pieces.join())
    if measure(whole).width <= size.width { whole } else { pieces.map(piece => fitted(box(piece), size.width)).join() }
  }).join()
})

#let listing(columns, headings, align: left, size: 8.5pt, gap: 3.5pt, ..cells) = {
  set text(size: size)
  set par(leading: 0.45em)
  table(
    columns: columns, align: align, inset: (x: gap, y: 3.2pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { hairline }),
    table.header(..headings.map(each => table.cell({
      show regex("\\([^ ]{1,18}\\)$"): box // a unit stays whole
      strong(each)
    }))),
    ..cells,
  )
}
#let group(span, body) = table.header(level: 2, table.cell(colspan: span, fill: wash, body))

// Columns as wide as their cells need. If that is too wide, headings wrap first, then cells, and last the type shrinks.
#let data(headings, numeric, rows) = layout(size => {
  let type-size = if headings.len() > 9 { 7pt } else { 8.5pt }
  let gap = if headings.len() > 9 { 3pt } else { 5.5pt }
  let wide(body) = measure(text(size: type-size, body)).width + 2 * gap + 1pt
  let cells = range(headings.len()).map(n => calc.max(..rows.map(row => wide(row.at(n)))))
  let words = headings.map(each => calc.max(..each.split(" ").map(word => calc.min(wide(strong(word)), 90pt))))
  let least = cells.zip(words, numeric).map(((cell, word, number)) => calc.max(word, calc.min(cell, if number { 90pt } else { 70pt })))
  let whole-cells = least.zip(cells).map(((low, cell)) => calc.max(low, calc.min(cell, 400pt)))
  let whole-headings = whole-cells.zip(headings).map(((low, each)) => calc.max(low, calc.min(wide(strong(each)), 300pt)) + 8pt)
  let widths = (whole-cells, whole-headings).fold(least, (now, wanted) => {
    let more = now.zip(wanted).map(((has, wants)) => wants - has)
    let share = calc.clamp((size.width - now.sum()) / calc.max(more.sum(), 1pt), 0, 1)
    now.zip(more).map(((has, extra)) => has + share * extra)
  })
  let shrink = calc.min(1, size.width / least.sum())
  listing(
    widths.map(width => width * shrink), headings, size: type-size * shrink, gap: gap * shrink,
    align: (x, y) => (if numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
    ..rows.flatten(),
  )
})

#let entry(code, mark, figure, governs, number) = {
  let shown = box(
    fill: if governs or code != "pass" { tone(code).lighten(90%) }, stroke: if governs { 0.6pt + tone(code) },
    radius: 1.5pt, inset: (x: 2pt), outset: (y: 2pt),
    text(weight: if governs { "bold" } else { "regular" }, fill: tone(code), sign(mark) + if figure != "" { sym.space.nobreak + figure }),
  )
  layout(size => fitted(if number == "" { shown } else { see(number, body: shown) }, size.width))
}
#let compared(status, figure, limit, remark, number) = layout(size => {
  fitted(box(status + if figure != "" { " " + strong(figure) }), size.width)
  let lines = (limit + if number != "" { " (" + see(number) + ")" }, remark).filter(each => each != "")
  if lines.len() > 0 { block(above: 5pt, kicker(lines.join(linebreak()))) }
})
#let marked(differs, ..cells) = cells.pos().map(each => table.cell(fill: if differs { rgb("#fff3d9") }, each))
// Each column is a condition's key and its name.
#let matrix(corner, columns, ..cells) = listing(
  (1fr, ..(calc.min(70pt, 368pt / columns.len()),) * columns.len()), gap: 2pt,
  align: (x, y) => if x > 0 { center + top } else if y == 0 { left + bottom } else { left + top },
  (corner, ..columns.map(((letter, name)) => letter + block(above: 4pt, layout(size => {
    set text(size: 7.5pt)
    name.split(" ").map(word => if word.clusters().len() > 16 { word.clusters().join(box()) } else { fitted(box(word), size.width) }).join(" ")
  })))),
  ..cells,
)
#let instructions(conditions, ..parts) = block(width: 100%, above: 14pt, stroke: (top: 1pt + ink), breakable: parts.pos().flatten().len() > 14, {
  if conditions != "" { block(width: 100%, fill: wash, inset: 6pt, below: 0pt, sticky: true, text(size: 13pt, strong(conditions))) }
  block(above: 0pt, grid(
    columns: (1fr, 4fr), inset: (x: 6pt, top: 8pt, bottom: 2pt),
    ..parts.pos().map(((title, lines)) => (text(size: 10pt, title), text(size: 12pt, lines.map(line => par(strong(line))).join()))).flatten(),
  ))
})

#let panel(colour, fill: none, body) = block(
  width: 100%, inset: (x: 10pt, y: 8pt), above: 10pt, below: 8pt, fill: fill,
  stroke: (left: 4pt + colour, rest: 0.6pt + colour), body,
)
#let givens(..lines) = block(above: 6pt, below: 6pt, breakable: lines.pos().len() > 24, sticky: lines.pos().len() <= 24, {
  set par(leading: 0.4em)
  grid(
    columns: (auto, 1fr, auto, 1fr), column-gutter: (6pt, 10pt, 6pt), row-gutter: 4.5pt,
    ..lines.pos().map(((symbol, value, meaning)) => (box[#symbol = #value], small(meaning))).flatten(),
  )
})
#let step(meaning, sides, last: false, condition: none, note: none) = block(
  width: 100%, spacing: 0pt, inset: (y: 3.5pt), stroke: (top: 0.3pt + rgb("#e0e5eb")), breakable: false, sticky: last,
  grid(columns: (24%, 1fr), column-gutter: 8pt, align: horizon, par(leading: 0.4em, small(meaning)), {
    block(spacing: 0pt, sum(..sides))
    if condition != none { block(above: 5pt, small(sum(condition))) }
    if note != none { block(above: 4pt, small(note)) }
  }),
)
#let figures(..pairs) = pairs.pos().map(((name, value)) => box(small(name) + " " + strong(value))).join(h(12pt) + " ")
#let outcome(body, status) = block(
  width: 100%, fill: wash, inset: (x: 5pt, y: 4pt), above: 4pt, below: 0pt, breakable: false,
  grid(columns: (1fr, auto), column-gutter: 8pt, align: horizon, body, status),
)
#let terms(..pairs) = block(
  breakable: pairs.pos().len() > 16, grid(columns: (26%, 1fr), column-gutter: 8pt, row-gutter: 5pt, ..pairs),
)

#let look(body) = {
  set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans"), size: 9.5pt, fill: ink, hyphenate: false)
  set par(leading: 0.52em, spacing: 0.75em)
  set list(indent: 2pt, spacing: 0.65em)
  set table.cell(breakable: false)
  show math.equation: set text(size: 9pt)
  show heading: set text(fill: accent)
  show heading.where(level: 1): it => block(
    width: 100%, above: 20pt, below: 8pt, inset: (bottom: 4pt), stroke: (bottom: 1pt + accent), sticky: true,
    text(size: 13.5pt, it.body),
  )
  show heading.where(level: 2): it => block(above: 15pt, below: 6pt, sticky: true, text(size: 11pt, it.body))
  show outline.entry.where(level: 1): set block(above: 0.7em)
  // A long key may break after a dot or a slash, and any other long word anywhere.
  show regex("\S{21,}"): it => it.text.matches(regex("[^./_-]{1,20}[./_-]*|[./_-]+")).map(each => {
    if each.text.len() < 20 { each.text } else { each.text.clusters().chunks(4).map(array.join).join(box()) }
  }).join(box())
  body
}
