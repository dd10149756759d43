// What exogen's Typst sources call. The page itself is set by `sheet`.
#let quiet = luma(35%)

// Scales its content down, if need be, to fit.
#let fit(body, width, height: 99cm) = context {
  let size = measure(body)
  let ratio = calc.min(width / calc.max(size.width, 1pt), height / calc.max(size.height, 1pt))
  if ratio >= 1 { body } else {
    box(scale(ratio * 100%, reflow: true, box(width: size.width + 0.1pt, body)))
  }
}

// Maths as large as its ink, so that it is centred, framed and stacked truly.
#let tight(body) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0pt)
  body
}
#let framed(body) = box(stroke: 0.6pt, inset: 3pt, tight(body))
#let decimalcomma = math.class("normal", sym.comma)
#let unitdot = math.class("normal", sym.dot.op)
#let lines(..rows) = {
  show math.equation: set align(left)
  grid(row-gutter: 0.6em, ..rows)
}
#let centred(whole, body) = align(center, block(breakable: not whole, body))
#let result(body) = align(center, block(stroke: 0.6pt, inset: 5pt, breakable: false, body))

#let M = curve.move
#let L = curve.line
#let Z = curve.close(mode: "straight")
#let pen(paint, thickness, dash) = stroke(
  paint: rgb(paint), thickness: thickness, cap: "round", join: "round",
  dash: if dash { (3pt, 2.5pt) },
)
#let tag(x, y, size, paint, body) = place(
  dx: x - 20cm, dy: y - 5cm,
  box(width: 40cm, height: 10cm, align(center + horizon, text(size, rgb(paint), body))),
)
#let scene(width, height, ..parts) = box(width: width, height: height, tight({
  set align(left + top)
  parts.pos().map(place).join()
}))

#let figures(gap, sticky, ..cells) = block(sticky: sticky, breakable: false, spacing: 0.9em, {
  show: block.with(width: 100%)
  set par(justify: false)
  let cells = cells.pos()
  align(center, grid(
    columns: cells.map(cell => cell.at(0)),
    column-gutter: gap,
    row-gutter: if cells.any(cell => cell.at(2) != []) { 0.7em } else { 0pt },
    ..cells.map(cell => align(center + bottom, cell.at(1))),
    ..cells.map(cell => align(center + top, text(0.9em, cell.at(2)))),
  ))
})

// Cells that share one stand on the same baseline.
#let strut(height, depth) = box(height: height + depth, baseline: depth)
#let ruled(widths, size, whole, header, ..cells) = block(
  width: 100%, breakable: not whole, spacing: 0.9em,
  {
    set text(size: size, hyphenate: false)
    set par(justify: false)
    set table.cell(breakable: false)
    align(center, table(
      columns: widths,
      align: center + horizon,
      inset: (x: 0.5em, y: 0.42em),
      stroke: (x, y) => (top: if y == 1 and header != () { 0.5pt } else if y > 0 { 0.3pt + luma(75%) }),
      table.hline(stroke: 0.8pt),
      ..if header != () { (table.header(..header),) },
      ..cells,
      table.hline(stroke: 0.8pt),
    ))
  },
)

#let question(indent, sticky, label, body, points, options, answer) = block(
  breakable: false, sticky: sticky,
  spacing: if answer == none and options == () { 0.8em } else { 1.1em },
  grid(
    columns: (auto, 1fr),
    box(width: calc.max(indent, 6pt * (label.len() + 1)), strong(label)),
    {
      let aside = if points != "" { pad(left: 1em, top: 0.07em, text(0.9em, quiet, points)) }
      grid(columns: (1fr, auto), par(body), aside)
      if options != () {
        block(above: 0.9em, enum(numbering: "A.", tight: false, spacing: 0.9em, ..options))
      }
      answer
    },
  ),
)
// A least width on each side lines the boxes up, unless a name or a unit is long.
#let answer-box(before, count, after) = {
  let side(least, body) = if before != [] or after != [] { stack(box(width: least), body) }
  block(above: 0.7em, grid(
    columns: (auto, 1fr, auto),
    align: (right + horizon, horizon, left + horizon),
    side(2.1cm, pad(right: 0.5em, before)),
    rect(width: 100%, height: 0.1cm + count * 0.62cm, stroke: 0.5pt + quiet, radius: 2pt),
    side(1.4cm, pad(left: 0.5em, after)),
  ))
}

#let sheet(page-size, margin, size, lang, footer, body) = {
  set document(date: none)
  set text(size: size, lang: lang, font: "New Computer Modern")
  set par(justify: true, leading: 0.55em, spacing: 0.8em)
  set list(indent: 0.6em, spacing: 0.75em, marker: if lang == "fr" [–] else [•])
  set page(
    width: page-size.at(0), height: page-size.at(1),
    margin: (x: margin, top: 1.4cm, bottom: 1.8cm),
    footer: text(0.8em, quiet, grid(columns: (1fr, auto), footer, context str(here().page()))),
  )
  show heading: set par(justify: false)
  show heading: set text(size: size, hyphenate: false)
  show heading.where(level: 1): it => block(
    width: 100%, sticky: true, above: 1.9em, below: 0.9em,
    stroke: (bottom: 0.5pt), inset: (bottom: 0.45em), text(1.2em, it.body),
  )
  show heading.where(level: 2): set block(above: 1.4em, below: 0.8em)
  show heading.where(level: 3): set block(above: 1.1em, below: 0.75em)
  show heading.where(level: 3): set text(weight: "regular", style: "italic")
  body
}

#let masthead(logo, header, aside, title, subtitle, name, instructions) = {
  set par(justify: false)
  set text(hyphenate: false)
  if logo != none or header != () or aside != () {
    text(0.9em, grid(
      columns: (auto, 1fr, auto),
      align: (left + horizon, left + horizon, right + horizon),
      if logo != none { pad(right: 0.4cm, logo) },
      header.join(linebreak()),
      pad(left: 0.4cm, aside.join(linebreak())),
    ))
    block(above: 0.7em, line(length: 100%, stroke: 0.8pt))
  }
  if title != [] { block(width: 100%, above: 1.4em, align(center, text(1.44em, strong(title)))) }
  if subtitle != [] { block(width: 100%, above: 1em, align(center, text(1.2em, subtitle))) }
  if name != [] { block(above: 1.6em, name) }
  if instructions != [] {
    block(width: 100%, above: 1.2em, stroke: 0.5pt + quiet, inset: 7pt, text(0.9em, instructions))
  }
  v(1.4em, weak: true)
}
#let blank = box(width: 7cm, repeat(gap: 2pt)[.])
