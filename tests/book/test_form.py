"""What nbval does not see: a missing page, a cell never run, a figure with no words."""

import re

import yaml

from tests.book.notebooks import CHAPTERS, ROOT, cells, every_chapter, every_notebook, tags

NOISE = re.compile(r"-0\.0*(?![\d.])|\de-(1\d|[2-9]\d)\b|\.\d{10}| at 0x[0-9a-f]+")


def test_the_contents_list_every_page():
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    listed = [toc["root"], *(page["file"] for part in toc["parts"] for page in part["chapters"])]
    pages = [
        path.relative_to(ROOT).with_suffix("").as_posix()
        for path in (ROOT / "book").rglob("*")
        if path.suffix in (".ipynb", ".md") and ".ipynb_checkpoints" not in path.parts
    ]
    assert sorted(listed) == sorted(pages)


@every_notebook
def test_every_cell_was_run_in_order(path):
    counts = [cell.execution_count for cell in cells(path, "code")]
    assert counts == list(range(1, len(counts) + 1)), "run: make refresh"


@every_notebook
def test_no_cell_escapes_comparison(path):
    for cell in cells(path, "code"):
        assert not re.search("nbval|raises-exception|skip-execution", str(tags(cell)))
        assert not re.search("NBVAL|PYTEST_VALIDATE", cell.source)


@every_notebook
def test_outputs_hold_no_error_warning_or_rounding_noise(path):
    for cell in cells(path, "code"):
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr", cell.source
            text = output.get("text") or output.data.get("text/plain", "")
            assert not NOISE.search(text), text


@every_notebook
def test_every_figure_has_a_caption_and_alt_text(path):
    for cell in cells(path, "code"):
        if pictures := [out for out in cell.outputs if "image/png" in out.get("data", {})]:
            options = cell.metadata["mystnb"]
            assert len(pictures) == 1, cell.source
            assert len(options["figure"]["caption"].split()) >= 5
            assert len(options["image"]["alt"].split()) >= 10


@every_notebook
def test_checks_are_hidden(path):
    for cell in cells(path, "code"):
        assert "prose-check" not in tags(cell) or "remove-cell" in tags(cell)


def text_of(path):
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


@every_chapter
def test_every_exercise_has_a_label_a_kind_a_hint_and_a_solution(path):
    text = text_of(path)
    labels = re.findall(
        r"\{exercise\} .+\n:label: (ex-[a-z0-9-]+)\n\n"
        r"\*(?:Pen|Code|Interpret) · (?:easy|medium|hard)\*\n",
        text,
    )
    assert len(labels) == text.count("{exercise}") == text.count("{hint}") >= 5
    assert re.findall(r"\{solution-start\} (\S+)\n:class: dropdown\n", text) == labels


def test_exercise_labels_are_unique():
    labels = [name for path in CHAPTERS for name in re.findall(r":label: (ex-\S+)", text_of(path))]
    assert len(labels) == len(set(labels))


@every_chapter
def test_every_chapter_has_two_or_three_quick_questions(path):
    assert text_of(path).count("{question}") in (2, 3)
