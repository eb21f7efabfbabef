"""Drives Debian's Firefox by WebDriver BiDi.

Playwright needs its own build of Firefox, and Selenium a driver that Debian does not package.
"""

import contextlib
import itertools
import json
import subprocess
import time

import websocket  # jupyter-server brings it.

SLOW_SECONDS = 240
ENTER, CONTROL = "\ue007", "\ue009"
SCROLL = '{ block: "center", behavior: "instant" }'
# The first visible element that matches a selector and holds a text.
FIND = """(selector, text) => [...document.querySelectorAll(selector)]
    .filter((node) => node.checkVisibility())
    .find((node) => node.textContent.replace(/\\s/g, " ").includes(text))"""


@contextlib.contextmanager
def launched(program, folder):
    """Yield a Firefox with a new profile, which can resolve no name and downloads to `folder`."""
    profile = folder / "profile"
    profile.mkdir()
    settings = {
        "network.dns.disabled": True,
        "network.connectivity-service.enabled": False,
        "network.captive-portal-service.enabled": False,
        "browser.download.folderList": 2,
        "browser.download.dir": str(folder),
        "browser.download.alwaysOpenPanel": False,
        "dom.disable_beforeunload": True,
    }
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in settings.items())
    (profile / "user.js").write_text("".join(lines))
    options = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([program, *options], **quiet) as process:
        try:
            announced = profile / "WebDriverBiDiServer.json"
            port = json.loads(eventually(lambda: announced.exists() and announced.read_text()))
            yield Firefox(f"ws://127.0.0.1:{port['ws_port']}/session")
        finally:
            process.terminate()


def eventually(look, what="Firefox"):
    deadline = time.monotonic() + SLOW_SECONDS
    while not (found := look()):
        assert time.monotonic() < deadline, f"Still waiting for {what}"
        time.sleep(0.2)
    return found


class Firefox:
    def __init__(self, address):
        self.faults, self._numbers = [], itertools.count()
        self._socket = websocket.create_connection(
            address, SLOW_SECONDS, suppress_origin=True, http_no_proxy=["127.0.0.1"]
        )
        self._send("session.new", capabilities={})
        self._send("session.subscribe", events=["log.entryAdded"])
        self._tab = self._send("browsingContext.create", type="tab")["context"]
        size = {"width": 1300, "height": 1000}
        self._send("browsingContext.setViewport", context=self._tab, viewport=size)

    def _send(self, method, **params):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv())).get("id") != number:
            entry = reply.get("params", {})
            if entry.get("type") == "javascript" and entry["level"] == "error":
                self.faults.append(entry["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def _call(self, function, *texts):
        reply = self._send(
            "script.callFunction",
            functionDeclaration=function,
            arguments=[{"type": "string", "value": text} for text in texts],
            target={"context": self._tab},
            awaitPromise=True,
        )
        assert reply["type"] == "success", reply
        return reply["result"]

    def evaluate(self, expression):
        return json.loads(self._call(f"async () => JSON.stringify(await ({expression}))")["value"])

    def goto(self, address):
        self._send("browsingContext.navigate", context=self._tab, url=address, wait="complete")

    def reload(self):
        self._send("browsingContext.reload", context=self._tab, wait="complete")

    def find(self, selector, text=""):
        return eventually(
            lambda: self._call(FIND, selector, text).get("sharedId"), (selector, text)
        )

    def click(self, selector, text=""):
        self.find(selector, text)
        self._call(f"(...at) => ({FIND})(...at).scrollIntoView({SCROLL})", selector, text)
        origin = {"type": "element", "element": {"sharedId": self.find(selector, text)}}
        steps = [{"type": "pointerMove", "x": 0, "y": 0, "origin": origin}]
        steps += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform("pointer", steps)

    def press(self, *keys):
        steps = [{"type": "keyDown", "value": key} for key in keys]
        self._perform("key", steps + [{"type": "keyUp", "value": key} for key in keys[::-1]])

    def type(self, text):
        for key in text:
            self.press(key)

    def _perform(self, device, steps):
        actions = [{"type": device, "id": device, "actions": steps}]
        self._send("input.performActions", context=self._tab, actions=actions)
