"""The numbers that the explorers show are the package's."""

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from numpy.testing import assert_allclose

import mdsedu as mds
from mdsedu import explorers

EVERY = [name for name in explorers.__all__ if name != "Explorer"]


@pytest.fixture
def show(browser):
    """Open an explorer as a page would hold it. It may make no request and raise no error."""
    page = browser.new_page(has_touch=True)
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: faults.append(request.url))

    def show(name, width=720):
        page.set_viewport_size({"width": width, "height": 900})
        page.set_content(f'<body style="margin: 0">{getattr(explorers, name)()._repr_html_()}')
        frame = page.query_selector("iframe").content_frame()
        frame.wait_for_selector("output")
        return frame

    yield show
    page.close()
    assert not faults


def number(text):
    return float(text.replace("−", "-"))


def shown(frame, name):
    return number(frame.inner_text(f'output[name="{name}"]'))


def bars(frame, panel):
    texts = frame.locator("svg").nth(panel).locator("text:not(.title)").all_text_contents()
    return [number(text) for text in texts]


@pytest.mark.parametrize(
    ("sides", "verdict"),
    [
        ((3, 4, 5), "a triangle"),
        ((7, 7, 7), "a triangle"),
        ((2.1, 6.3, 4.2), "a flat triangle"),
        ((2, 9, 4), "no triangle has these sides"),
    ],
)
def test_triangle(show, sides, verdict):
    frame = show("triangle")
    for slider, side in zip(frame.get_by_role("slider").all(), sides, strict=True):
        slider.fill(str(side))
    values = mds.classical(sides, 1).eigenvalues
    a2, b2, c2 = np.square(sides)
    Delta = np.sqrt(a2**2 + b2**2 + c2**2 - a2 * b2 - a2 * c2 - b2 * c2)
    found = [shown(frame, name) for name in ("Δ", "λ₁", "λ₂")]
    assert_allclose(found, [Delta, values[0], values[1:].sum()], atol=0.00501)
    assert frame.inner_text('output[name="_verdict"]') == verdict


def test_yorkshire(show):
    frame, D = show("yorkshire"), mds.datasets.yorkshire_rail()
    for pair, minutes in [(("Leeds", "York"), 60), (("Horsforth", "Harrogate"), 20)]:
        frame.get_by_label("Change").select_option("–".join(pair))
        frame.get_by_label("Minutes").fill(str(minutes))
        D.loc[pair] = D.loc[pair[::-1]] = minutes
    frame.get_by_label("Watch").select_option("Headingley–Harrogate")
    fit, pair = mds.classical(D), ("Headingley", "Harrogate")
    assert_allclose(bars(frame, 1), fit.eigenvalues, atol=0.501)
    assert_allclose(bars(frame, 2), fit.contributions(*pair), atol=0.501)
    assert_allclose(shown(frame, "On the map"), fit.fitted_distances.loc[pair], atol=0.0501)
    frame.get_by_role("button").click()
    assert bars(frame, 1) == [3210, 1439, 61, 0, -964]


def test_procrustes(show):
    frame = show("procrustes")
    grid = mds.datasets.british_towns_grid()[["easting_km", "northing_km"]]
    source = mds.classical(mds.datasets.british_towns()).coordinates
    least = round(mds.procrustes(grid, source).residual)
    frame.get_by_role("button").click()
    assert shown(frame, "Your residual") == shown(frame, "Procrustes residual") == least
    frame.get_by_label("Turn").fill("40")
    frame.get_by_label("Scale").fill("1.2")
    frame.get_by_label("Mirror").check()
    moved = 1.2 * np.exp(1j * np.radians(40)) * (source.to_numpy() @ [1, -1j])
    errors = moved - (grid - grid.mean()).to_numpy() @ [1, 1j]
    assert_allclose(shown(frame, "Your residual"), (np.abs(errors) ** 2).sum(), atol=0.6)


@pytest.mark.parametrize("w", [2, 12, 30, 47, 48, 50])
def test_horseshoe(show, w):
    frame = show("horseshoe")
    frame.get_by_role("slider").fill(str(w))
    fit = mds.classical(mds.from_similarities(np.maximum(0, w - mds.from_data(range(51)))))
    x = fit.coordinates["axis 1"].to_numpy().round(8)  # at w = 48 the ends tie
    assert_allclose([shown(frame, "λ₁"), shown(frame, "λ₂")], fit.eigenvalues[:2], atol=0.0501)
    assert shown(frame, "Objects folded back (○)") == 2 * min(x.argmax(), x.argmin())


@pytest.mark.parametrize("start", ["an alphabetical ring", "the classical map"])
def test_shepard_kruskal(show, start):
    frame = show("shepard_kruskal")
    frame.get_by_label("Start from").select_option(start)
    stresses = [shown(frame, "Stress")]
    for _ in range(3):
        frame.get_by_text("Move the points").click()
        frame.get_by_text("Refit the line").click()
        stresses.append(shown(frame, "Stress"))
    assert (np.diff(stresses) < 0).all()
    frame.get_by_text("To the end").click()
    assert shown(frame, "Stress") == round(mds.nonmetric(mds.datasets.british_towns()).stress, 4)


@pytest.mark.parametrize("name", EVERY)
def test_it_answers_to_keyboard_mouse_and_touch(show, name):
    frame = show(name)
    has_slider = frame.get_by_role("slider").count()
    control = frame.get_by_role("slider" if has_slider else "button").first
    width = control.bounding_box()["width"]
    for act in (
        lambda: control.press("Home" if has_slider else "Enter"),
        lambda: control.click(position={"x": 0.6 * width, "y": 15}),
        lambda: control.tap(position={"x": 0.3 * width, "y": 15}),
    ):
        before = frame.inner_text("#readouts")
        act()
        assert frame.inner_text("#readouts") != before


@pytest.mark.parametrize("name", EVERY)
def test_it_fits_its_frame_and_is_accessible(show, name):
    for width in (290, 519, 520, 760):
        frame = show(name, width)
        overflow = "e => [e.scrollWidth - innerWidth, e.scrollHeight - innerHeight]"
        assert max(frame.eval_on_selector("html", overflow)) <= 0, width
    violations = Axe().run(frame).response["violations"]
    assert [v["id"] for v in violations if v["impact"] in ("serious", "critical")] == []


@pytest.mark.parametrize("name", EVERY)
def test_it_has_a_still_picture(name):
    assert getattr(explorers, name)()._repr_png_().startswith(b"\x89PNG")
