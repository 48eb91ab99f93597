"""Starts `geocalc lab` on this machine, and drives it in Chromium."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import time
import urllib.request

from playwright.sync_api import expect, sync_playwright

TOKEN = "test"
PATIENCE = 120_000
QUIET_BROWSER = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
SETTINGS = {
    "ServerApp": {"allow_root": True, "ip": "127.0.0.1", "port_retries": 0},
    "LabApp": {
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "extension_manager": "readonly",
        "expose_app_in_browser": True,
    },
}


@contextlib.contextmanager
def server(home):
    """Yields the address of a server whose working copies are in `home / "work"`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    config = home / "config"
    news = config / "lab" / "user-settings" / "@jupyterlab" / "apputils-extension" / "notification.jupyterlab-settings"
    news.parent.mkdir(parents=True)
    news.write_text('{"fetchNews": "false"}', encoding="utf-8")
    (config / "jupyter_server_config.json").write_text(json.dumps(SETTINGS), encoding="utf-8")
    folders = {"JUPYTER_CONFIG_DIR": config, "JUPYTER_DATA_DIR": home / "data", "IPYTHONDIR": home / "ipython"}
    environment = os.environ | {name: str(path) for name, path in folders.items()} | {"JUPYTER_TOKEN": TOKEN}
    command = [sys.executable, "-m", "geocalc", "lab", str(home / "work"), "--no-browser", "--port", str(port)]
    address, direct = f"http://127.0.0.1:{port}", urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with (home / "server.log").open("wb") as log:
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    try:
        for _ in range(600):
            assert process.poll() is None, (home / "server.log").read_text(encoding="utf-8")
            with contextlib.suppress(OSError), direct.open(f"{address}/api", timeout=5):
                break
            time.sleep(0.2)
        yield address
    finally:
        process.terminate()
        process.wait(60)


@contextlib.contextmanager
def browser(chromium):
    with sync_playwright() as playwright:
        expect.set_options(timeout=PATIENCE)
        launched = playwright.chromium.launch(executable_path=chromium, args=[*QUIET_BROWSER, "--no-proxy-server"])
        yield launched
        launched.close()


class Tab:
    """One browser tab with one notebook."""

    def __init__(self, launched, address, notebook=""):
        self.address, self.notebook, self.errors = address, notebook, []
        self.page = launched.new_page(viewport={"width": 1500, "height": 950})
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.open()

    def open(self):
        path = f"lab/tree/{self.notebook}?reset&" if self.notebook else "?"
        self.page.goto(f"{self.address}/{path}token={TOKEN}")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )

    def command(self, name):
        self.page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)

    def run_all(self):
        self.command("notebook:run-all-cells")
        expect(self.verdict).to_be_attached()
        self.verdict.scroll_into_view_if_needed()

    def save(self):
        self.page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === 'idle'")
        self.page.evaluate("jupyterapp.shell.currentWidget.context.save()")

    def stop_kernel(self):
        self.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")

    @property
    def verdict(self):
        return self.page.locator(".gc-verdict .gc-banner")

    def field(self, path):
        return self.page.locator(f".gc-in-{path.replace('.', '-')} :is(input, select)")

    def press(self, name):
        self.page.locator(f".gc-{name}").last.click()

    def close(self):
        self.stop_kernel()
        self.page.close()
