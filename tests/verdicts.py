"""One check of a changed design, and the cure that it names."""

import json
import re
from dataclasses import replace
from functools import lru_cache

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.verdicts import run_checks
from virya_cad.design.loading import parse_setting


def verdicts(name, settings):
    return _verdicts(name, json.dumps(settings))


def verdict(name, settings, id):
    return _Quick(name, json.dumps(settings), id)


class _Quick:
    """One check. The search for cures is slow, so it is made only once the message is read."""

    def __init__(self, name, settings, id):
        self._design, self._check = (name, settings), _verdicts(name, settings, tries_cures=False)[id]

    def __getattr__(self, field):
        return getattr(_verdicts(*self._design)[self._check.id] if field == "message" else self._check, field)


def cure_of(check):
    """As settings."""
    (cure,) = re.findall(r"This cures it: (.*?)\.(?: |$)", check.message)
    return dict(parse_setting(setting.replace(" = ", "=")) for setting in cure.split(" with "))


@lru_cache
def _verdicts(name, settings, tries_cures=True):
    calculation, assembly = _designed(name, settings)
    return {check.id: check for check in run_checks(replace(calculation, tries_cures=tries_cures), assembly, None)}


@lru_cache(maxsize=4)
def _designed(name, settings):
    calculation = calculate(load_design(name, json.loads(settings)))
    return calculation, assemble(calculation)
