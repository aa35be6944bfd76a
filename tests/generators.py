"""The VIRYA-5 with other generators."""

from published import calculated

GENERATORS = {
    "34/36": {},
    "26/24": {"poles": 26, "slots": 24},
    "38/36": {"poles": 38, "slots": 36},
    "46/48": {"poles": 46, "slots": 48},
    "even grooves, short rows": {"poles": 32, "slots": 36, "length_mm": 170, "bore_mm": 38},
    "wide poles": {"poles": 20, "slots": 18, "magnet_width_mm": "auto", "magnet_thickness_mm": "auto"},
    "few slots": {"poles": 10, "slots": 12, "magnet_width_mm": "auto", "magnet_thickness_mm": "auto"},
    "1260 magnets": {"poles": 70, "slots": 72, "magnet_length_mm": 5, "magnet_width_mm": 4, "magnet_thickness_mm": 3},
}


def with_generator(name):
    return calculated("virya-5", **{f"generator__{key}": value for key, value in GENERATORS[name].items()})
