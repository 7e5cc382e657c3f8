"""Keeping an explorer's still picture in the page, for print."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


def keep_stills(_: Sphinx, doctree: nodes.document) -> None:
    """Move each still out of its bundle of formats, of which only the HTML would survive."""
    for bundle in list(doctree.findall(nodes.container)):
        if bundle.get("nb_element") != "mime_bundle":
            continue
        formats = {node["mime_type"]: node for node in bundle if isinstance(node, nodes.Element)}
        if "text/html" in formats and "image/png" in formats:
            bundle.remove(formats["image/png"])
            still = nodes.container("", *formats["image/png"].children, classes=["explorer-still"])
            bundle.parent.insert(bundle.parent.index(bundle) + 1, still)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", keep_stills, priority=100)
    return {"parallel_read_safe": True}
