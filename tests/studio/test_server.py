import signal
import socket
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from click.testing import CliRunner
from studios import PATIENCE_MS, running

from virya_cad.cli import virya

SOCKET = "_nicegui_ws/socket.io/?EIO=4&transport=websocket"
UPGRADE = {
    "Upgrade": "websocket",
    "Connection": "Upgrade",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}
ROUTES = (
    "",
    "assets/viewer.js",
    "model/1.glb",
    "gust/1?gust=15&state=running",
    "pack.zip",
    "favicon.ico",
    "docs",
    SOCKET.replace("websocket", "polling"),
)
# Whoever holds every object breaks a tuple that another thread is making. This does it for long enough to be sure.
SLOW_LISTING = """
import gc, time
from virya_cad.cli import main

def listing(once=gc.get_objects):
    for _ in range(50):
        held = once()
        time.sleep(0.01)
    return held

gc.get_objects = listing
main()
"""


@pytest.fixture(scope="module")
def studio(tmp_path_factory):
    with running(tmp_path_factory.mktemp("studio"), "virya-0.98") as (process, address):
        yield process, urlsplit(address)


def status(address, path, method="GET", **headers):
    connection = HTTPConnection(address.hostname, address.port, timeout=30)
    connection.request(method, path, headers=headers)
    return connection.getresponse().status


def test_its_own_page_and_socket_are_let_in(studio):
    address = studio[1]
    origin = {"Origin": f"http://{address.netloc}"}
    assert status(address, address.path) == status(address, f"{address.path}assets/viewer.js", **origin) == 200
    assert status(address, address.path + SOCKET, **UPGRADE, **origin) == 101
    assert status(address, f"{address.path}assets/server.py") == 404


@pytest.mark.parametrize(
    ("asked", "answer"),
    [("99?gust=15&state=running", 409), ("1?gust=nan&state=running", 422), ("1?gust=15&state=flying", 422)],
)
def test_a_gust_needs_the_current_model_and_a_wind_that_the_page_offers(studio, asked, answer):
    assert status(studio[1], f"{studio[1].path}gust/{asked}") == answer


@pytest.mark.parametrize("fault", ["no secret", "wrong secret", "Host", "Origin", "null", "other port"])
def test_every_route_and_the_socket_refuse_a_stranger(studio, fault):
    address = studio[1]
    start = {"no secret": "/", "wrong secret": address.path[:-2] + "x/"}.get(fault, address.path)
    headers = {
        "Host": {"Host": f"example.test:{address.port}"},
        "Origin": {"Origin": "http://example.test"},
        "null": {"Origin": "null"},
        "other port": {"Origin": "http://127.0.0.1:1"},
    }.get(fault, {})
    assert {status(address, start + route, **headers) for route in ROUTES} == {403}
    assert status(address, start + SOCKET, **UPGRADE, **headers) == 403
    assert status(address, f"{start}upload/a.csv", "POST", **headers) == 403


def test_bad_arguments_are_refused(tmp_path):
    (tmp_path / "broken.toml").write_text("[rotor\n")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        cases = {
            "--port": ["--port", str(taken.getsockname()[1])],
            "line 1": [str(tmp_path / "broken.toml")],
            "no file": ["nil"],
        }
        for words, arguments in cases.items():
            result = CliRunner().invoke(virya, ["studio", "--no-browser", *arguments])
            assert result.exit_code == 2 and words in result.stderr


@pytest.mark.sweep
def test_the_first_calculation_survives_the_servers_listing_of_all_objects(tmp_path):
    with running(tmp_path, "virya-3.4", program=("-c", SLOW_LISTING)) as (_, printed):
        address, end = urlsplit(printed), time.monotonic() + PATIENCE_MS / 1000
        while (answer := status(address, f"{address.path}model/1.glb")) != 200 and time.monotonic() < end:
            time.sleep(0.2)
        assert answer == 200


def test_it_listens_on_this_machine_only_and_ctrl_c_ends_everything(studio):
    process, address = studio
    family = [process, *process.children(recursive=True)]
    listening = [each.laddr for member in family for each in member.net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", address.port)] and len(family) > 1
    process.send_signal(signal.SIGINT)
    assert process.stderr.read() == "Interrupted.\n" and process.wait() == 130
    assert [each for each in psutil.wait_procs(family[1:], 5)[1] if each.status() != psutil.STATUS_ZOMBIE] == []
