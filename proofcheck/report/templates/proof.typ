// The layout of proof.pdf. The content is a `Document` of model.py, as JSON.
#let (report, colours, tones) = json(bytes(sys.inputs.data))
#let ink(tone) = rgb(colours.at(tone).at(0))
#let ground(tone) = rgb(colours.at(tone).at(1))
#let grey = luma(85)

#set document(title: report.title, keywords: (report.fingerprint, report.source_digest))
#set page(paper: "a4", margin: (x: 22mm, top: 22mm, bottom: 24mm), footer: context {
  set text(8.5pt, grey)
  [#report.byline, fingerprint #report.fingerprint, source #report.source_digest.slice(0, 16)
    #h(1fr) #counter(page).display()]
})
#set text(font: "New Computer Modern", size: 10pt, lang: "en")
#set par(justify: true, leading: 0.58em, spacing: 0.95em)
#set list(indent: 0.3em, spacing: 0.75em)
#show heading: set text(hyphenate: false)
#show heading: set block(above: 1.6em, below: 0.85em)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(10.5pt)
#show regex("[≤≥∞…]"): set text(font: "New Computer Modern Math")
#show raw: set text(size: 1.02em)

#let span(it) = {
  if it.kind == "symbol" {
    let letters(text) = text.clusters().map(symbol).join()
    $attach(#letters(it.text), br: #letters(it.sub), tr: #letters(it.sup))$
  } else if it.kind == "strong" {
    strong(it.text)
  } else if it.kind == "code" {
    if it.text.len() < 40 { box(raw(it.text)) } else { raw(it.text) }
  } else if it.kind == "claim" {
    link(label(it.text), box(text(ink("partial"), raw(it.text))))
  } else if it.kind == "target" {
    [#box(raw(it.text))#label(it.text)]
  } else if it.kind == "status" {
    let tone = tones.at(it.text)
    let word = text(0.88em, ink(tone), weight: "bold", it.text)
    box(fill: ground(tone), inset: (x: 2.5pt), outset: (y: 2.3pt), radius: 2pt, word)
  } else if it.kind == "break" {
    linebreak()
  } else {
    it.text.replace("|\u{a0}", "|\u{2060}\u{a0}")
  }
}

// A line could break on either side of a symbol. It may only where there is a space.
#let glued(items) = for (k, it) in items.enumerate() {
  let before = items.at(k - 1)
  let spaced = before.text.ends-with(" ") or it.text.starts-with(regex("\s"))
  if k > 0 and "symbol" in (it.kind, before.kind) and not spaced { sym.wj }
  span(it)
}

#let spans(items) = {
  let note = items.position(it => it.kind == "note")
  glued(items.slice(0, note))
  if note != none {
    linebreak()
    text(grey, glued(items.slice(note + 1)))
  }
}

#let caption(it) = text(9pt)[*#it.number.* #spans(it.caption)]

#let show-table(it) = {
  // A table of fixed columns is short, and stays on one page.
  let fills = it.columns.any(column => column.share > 0)
  block(breakable: fills, width: 100%, above: 1.4em, below: 1.4em, {
    block(sticky: true, below: 0.7em, width: 100%, align(center, box(align(left, caption(it)))))
    set text(8.7pt)
    set par(justify: false, leading: 0.55em)
    set table.cell(breakable: false)
    align(center, table(
      columns: it.columns.map(column => if column.share > 0 { column.share * 1fr } else { auto }),
      align: it.columns.map(column => if column.align == "right" { right } else { left }),
      inset: (x: 5pt, y: 4.2pt),
      stroke: (_, y) => (top: if y <= 1 { 0.6pt } else { 0.3pt + luma(205) }),
      table.header(..it.columns.map(column => strong(spans(column.title)))),
      ..it.rows.map(row => row.map(spans)).join(),
      table.hline(stroke: 0.6pt),
    ))
  })
}

#let show-block(it) = {
  if it.type == "Heading" {
    let number = if it.number != "" { (..) => it.number + h(0.4em) }
    heading(level: it.level, numbering: number, it.text)
  } else if it.type == "Paragraph" {
    par(spans(it.text))
  } else if it.type == "CaseBrowser" {
    par(spans(it.instead))
  } else if it.type == "Bullets" {
    list(..it.items.map(spans))
  } else if it.type == "Formula" {
    // Only the formulas of content/ are evaluated, never text from a run.
    let source = it.parts.map(part => part.typst).join(" wide ")
    let tag = if it.tag != "" { (..) => it.tag }
    math.equation(block: true, numbering: tag, eval(source, mode: "math"))
  } else if it.type == "Verbatim" {
    set par(justify: false)
    show regex("\S{70}"): word => word + sym.zws
    block(fill: luma(246), inset: 6pt, width: 100%, text(8.5pt, raw(it.text, block: true)))
  } else if it.type == "Table" {
    show-table(it)
  } else if it.type == "Figure" {
    let (svg, width, description) = it.drawing
    block(breakable: false, width: 100%, above: 1.3em, below: 1.4em, align(center, {
      image(bytes(svg), format: "svg", width: calc.min(width * 0.72pt, 166mm), alt: description)
      box(align(left, caption(it)))
    }))
  } else if it.type == "Panel" {
    let theorem = it.tone == "none"
    block(
      fill: if theorem { luma(246) } else { ground(it.tone) },
      stroke: (left: 2pt + ink(it.tone)),
      inset: (x: 11pt, y: 9pt),
      width: 100%,
      breakable: not theorem,
      {
        let title = strong(it.title)
        block(sticky: true, if theorem { title } else { text(13pt, ink(it.tone), title) })
        it.blocks.map(show-block).join()
      },
    )
  } else {
    panic("unknown block " + it.type)
  }
}

#align(center, block(width: 92%, below: 2em, {
  set par(justify: false)
  v(6mm)
  par(text(17pt, weight: "bold", report.title))
  v(2mm)
  par(report.subject)
  par(text(grey, report.byline))
}))
#report.front.map(show-block).join()
#block(breakable: false, above: 1.8em, {
  heading(level: 2, outlined: false)[Contents]
  outline(title: none, depth: 1)
})
#pagebreak(weak: true)
#report.body.map(show-block).join()
