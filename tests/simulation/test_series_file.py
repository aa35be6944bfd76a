"""A user's wind series, as people and programs write it."""

import numpy as np
import pytest

from virya_cad import DesignError
from virya_cad.simulation.series_file import read_series

HEADER = "time_s,u_m_s,v_m_s,w_m_s\n"


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "wind.csv").write_bytes(text.encode(encoding))
    return read_series(tmp_path / "wind.csv")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        HEADER + "0,10,-1,0\n1.5,12.5,2,0\n",
        "Zeit (s);u (m/s);v (m/s)\r\n0;10;-1\r\n1,5;12,5;2\r\n",
        "Mast 3, north\n\nv [km/h],Time [ms],Wind speed [km/h]\n-3.6,7000,36\n7.2,8500,45\nEnd of file\n",
        "time\tu\tv\nmin\tkm/h\tm/s\n0\t36\t-1\n0.025\t45\t2\n",
        "# t (s) u (m/s) v (m/s)\n0 10 -1\n1.5 12.5 2\n",
        "t,u,v\n0 s,36 km/h,−1\n1.5 s,45 km/h,2\n",
    ],
)
def test_every_spelling_gives_the_same_series(tmp_path, text, encoding):
    series, doubts = read(tmp_path, text, encoding)
    assert series.time_s == pytest.approx([0, 1.5]) and doubts == []
    assert series.wind == pytest.approx(np.array([[10, -1, 0], [12.5, 2, 0]]))


def test_a_lone_v_is_the_wind_s_speed(tmp_path):
    assert read(tmp_path, "t,V\n0,7\n1,8\n")[0].wind.tolist() == [[7, 0, 0], [8, 0, 0]]


def test_a_long_series_is_read_to_its_end(tmp_path):
    series, _ = read(tmp_path, "t,u\n" + "".join(f"{row},{row % 7}\n" for row in range(3000)))
    assert series.time_s[-1] == 2999 and series.wind[-1, 0] == 2999 % 7


def test_unused_columns_and_coarse_rows_are_named(tmp_path):
    series, (unused, coarse) = read(tmp_path, "time,wind direction,wind speed\n0,270,7\n60,280,8\n")
    assert series.wind[:, 0].tolist() == [7, 8]
    assert "wind direction" in unused.problem and "60 s apart" in coarse.problem


@pytest.mark.parametrize(
    ("text", "key", "line", "problem"),
    [
        (HEADER + "0,5,0,0\n1,5,0,0\n1,6,0,0\n", "time_s", 4, "not later"),
        (HEADER + "0,5,0,0\n1,nan,0,0\n", "u_m_s", 3, "not a finite number"),
        (HEADER + "0,5,0,0\n1,5,x,0\n2,5,0,0\n", "v_m_s", 3, "not a number"),
        (HEADER + "0,5,0,0\n1,-5,0,0\n", "u_m_s", 3, "negative"),
        (HEADER + "0,5,0,0\n1,5,0,-9999\n", "w_m_s", 3, "more than 100 m/s"),
        (HEADER + "0,5,0,0\n1,5,,0\n", "v_m_s", 3, "empty"),
        ("t,u\n0,0,5,2\n0,1,5,3\n", "", 2, "does not fit"),
        ("t,u (Bft)\n0,5\n1,5\n", "u (Bft)", None, "unit is not known"),
        ("t,u (m/s)\n0,5 km/h\n1,5 km/h\n", "u (m/s)", None, "units differ"),
        ("t,u,wind speed\n0,5,5\n1,5,5\n", "", 1, "may both be"),
        ("t,v,w\n0,5,5\n1,5,5\n", "", 1, "no column is headed u_m_s"),
        (HEADER + "0,5,0,0\n", "", 1, "fewer than two"),
        ("0,5\n1,5\n", "", 1, "no header"),
        (HEADER, "", None, "no row of numbers"),
    ],
)
def test_a_bad_series_is_refused_at_its_place(tmp_path, text, key, line, problem):
    with pytest.raises(DesignError, match=problem) as caught:
        read(tmp_path, text)
    assert (caught.value.file, caught.value.key, caught.value.line) == (str(tmp_path / "wind.csv"), key, line)
