"""JupyterLab in Chromium, as an engineer uses it."""

import shutil

import pytest
from playwright.sync_api import expect
from support import cases, lab, pdfs

import geocalc
from geocalc.app import templates
from geocalc.app.exporter import GeocalcExporter, Refusal
from geocalc.core.case import load_case

pytestmark = pytest.mark.xdist_group("browser")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with lab.browser(pdfs.tool("chromium", "chromium-browser", "chrome")) as browser, lab.server(home) as address:
        yield browser, address, home / "work"


@pytest.fixture
def tab(site, request):
    """A copy of the bearing sheet, running."""
    browser, address, folder = site
    name = request.node.name[5:20].strip("_")
    shutil.copy(folder / "bearing.ipynb", folder / f"{name}.ipynb")
    opened = lab.Tab(browser, address, f"{name}.ipynb")
    opened.path = folder / f"{name}.ipynb"
    opened.run_all()
    yield opened
    assert opened.errors == []
    opened.close()


def saved_report(tab):
    tab.save()
    return pdfs.text(GeocalcExporter().from_filename(str(tab.path))[0])


def test_the_start_page_links_the_sheets(site):
    start = lab.Tab(*site[:2])
    expect(start.page.get_by_role("link", name="Bearing resistance", exact=True)).to_be_visible()
    start.close()


def test_a_new_width_flips_the_verdict_and_reaches_every_export(tab):
    expect(tab.verdict).to_have_text("All checks passed")
    tab.field("b").fill("1.137")
    expect(tab.verdict).to_contain_text("FAILED")
    expect(tab.page.locator(".gc-page svg")).to_contain_text("1.137")
    note = "{cell_type: 'markdown', source: 'Unsaved remark', metadata: {}}"
    tab.page.evaluate(f"void jupyterapp.shell.currentWidget.model.sharedModel.addCell({note})")
    tab.press("export")
    expect(tab.page.locator(".gc-message")).to_contain_text(f"{tab.path.stem}.pdf")
    by_button = pdfs.text(tab.path.with_suffix(".pdf"))
    assert all(words in by_button for words in ("1.137", "FAILED", "Unsaved remark"))
    assert saved_report(tab) == by_button
    assert "geocalc" in tab.page.request.get(f"{tab.address}/api/nbconvert?token={lab.TOKEN}").json()
    by_menu = tab.page.request.get(f"{tab.address}/nbconvert/geocalc/{tab.notebook}?token={lab.TOKEN}")
    assert pdfs.text(by_menu.body()) == by_button

    tab.path.with_suffix(".pdf").write_bytes(b"signed since")
    tab.press("export")
    expect(tab.page.locator(".gc-message")).to_contain_text(f"{tab.path.stem}-2.pdf")
    assert tab.path.with_suffix(".pdf").read_bytes() == b"signed since"


def test_typed_values_survive_saving_closing_and_running_again(tab):
    tab.field("title").fill('Pad "F1" # ü')
    tab.field("layers.1.phi").fill("27,5")
    tab.field("b").fill("1.25")
    expect(tab.page.locator(".gc-page svg")).to_contain_text("1.25")
    tab.save()
    parameters = templates.load(tab.path).parameters
    assert (parameters["b"], parameters["layers"][0]["phi"], parameters["title"]) == (1.25, 27.5, 'Pad "F1" # ü')

    tab.open()  # on the kernel that still runs
    tab.field("b").fill("1.375")
    expect(tab.page.locator(".gc-page svg")).to_contain_text("1.375")
    assert "1.375" in saved_report(tab)

    tab.stop_kernel()
    tab.open()
    expect(tab.page.locator(".gc-stored")).to_contain_text("FAILED")
    tab.run_all()
    expect(tab.field("b")).to_have_value("1.375")
    expect(tab.field("layers.1.phi")).to_have_value("27.5")
    expect(tab.verdict).to_contain_text("FAILED")
    tab.errors.clear()  # a widget of the stopped kernel complains


def test_an_error_leaves_no_verdict_and_no_export(tab):
    tab.field("d").fill("deep")
    expect(tab.page.locator(".gc-line:has(.gc-in-d) .gc-error")).to_contain_text("not a number")
    expect(tab.verdict).to_contain_text("No result")
    expect(tab.page.locator(".gc-export")).to_be_disabled()
    with pytest.raises(Refusal, match="no result"):
        saved_report(tab)
    with tab.page.expect_file_chooser() as chooser:
        tab.press("open")
    chooser.value.set_files(templates.FOLDER / "examples" / "bearing" / "03-pad-water-above-base.toml")
    expect(tab.page.locator(".gc-verdict")).to_contain_text("1.001")
    tab.field("project.logo").scroll_into_view_if_needed()
    expect(tab.verdict).to_be_in_viewport()


def test_no_form_takes_edits_beside_a_verdict_that_cannot_follow(tab):
    session = "jupyterapp.shell.currentWidget.sessionContext"
    bars = tab.page.locator(".gc-verdict > .widget-html-content")
    tab.page.evaluate(f"void {session}.session.kernel.requestExecute({{code: 'import time; time.sleep(600)'}})")
    expect(bars).to_have_css("opacity", "0.1")
    tab.page.evaluate(f"{session}.session.kernel.interrupt()")
    expect(bars).to_have_css("opacity", "1")
    for end in ("restartKernel", "shutdown"):
        tab.run_all()
        expect(tab.field("b")).to_be_visible()
        tab.page.evaluate(f"{session}.{end}()")
        expect(tab.field("b")).to_be_hidden()
        expect(tab.page.get_by_text("To open the worksheet")).to_be_visible()


def test_saved_cases_run_the_steps_on_screen(tab):
    case, cells = tab.path.with_suffix(".toml"), "jupyterapp.shell.currentWidget.model.sharedModel.cells"
    tab.press("save")
    expect(tab.page.locator(".gc-message")).to_contain_text(case.name)
    assert load_case(case).sheet == "bearing"
    edit = "([n, a, b]) => { const cell = CELLS.at(n); cell.setSource(cell.getSource().replace(a, b)) }"
    tab.page.evaluate(edit.replace("CELLS", cells), [-2, "    if mechanism:", "    s.fail('own', 'Own', 'No')\n$&"])
    tab.page.evaluate(edit.replace("CELLS", cells), [2, "V_Q = 0.0", "V_Q = 0.0; d = 1.5"])
    tab.run_all()
    expect(tab.verdict).to_contain_text("FAILED")
    tab.field("V_Q").fill("7")
    tab.press("save")
    expect(tab.page.locator(".gc-message")).to_contain_text(f"{case.stem}-2.toml")
    tab.save()
    assert not geocalc.run_case(case.with_stem(f"{case.stem}-2")).passed
    parameters = templates.load(tab.path).parameters
    assert (parameters["V_Q"], parameters["d"]) == (7, 1.5)


@pytest.mark.parametrize("sheet", cases.SHEETS)
def test_each_worksheet_opens_without_errors(site, sheet):
    tab = lab.Tab(*site[:2], f"{sheet}.ipynb")
    tab.run_all()
    if "press Calculate" in tab.verdict.inner_text():
        tab.press("calculate")
    expect(tab.verdict).not_to_contain_text("No result")
    expect(tab.page.locator(".gc-page svg").first).to_be_attached()
    expect(tab.page.locator("[data-mime-type='application/vnd.jupyter.stderr'], .gc-failed")).to_have_count(0)
    assert tab.errors == []
    tab.close()
