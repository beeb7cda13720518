"""proof.html: one file, with its style, script, drawings and cases inside."""

import jinja2

from proofcheck.report import browser
from proofcheck.report.model import COLOURS, TONES, Document


def render(document: Document) -> str:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        extensions=["jinja2.ext.loopcontrols"],
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters["type"] = lambda block: type(block).__name__
    page = templates.get_template("proof.html.j2")
    return page.render(document=document, cases=browser.packed(), colours=COLOURS, tones=TONES)
