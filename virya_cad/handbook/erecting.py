"""Raising the tower, and wiring the windmill. Their steps are those of their sheets."""

from __future__ import annotations

from collections.abc import Iterator

from virya_cad.assemblies.shopping import shopping
from virya_cad.drawings.assembly.items import raised_kg
from virya_cad.drawings.circuit import NO_LOAD, circuit_diagram, wiring_steps
from virya_cad.drawings.tower.raising import raising_steps, side_view
from virya_cad.handbook.buying import order_table
from virya_cad.handbook.pack import Pack
from virya_cad.handbook.pictures import WIDTH
from virya_cad.report.kit import Block, Drawing, Heading, Notice, Prose, Steps

PICTURE_HEIGHT = 70.0


def raising(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    yield Heading("Raising")
    if found.analysis.tower is None:
        yield Notice(
            "The tower is your own.",
            f"Neither it nor its raising was checked. Give its maker {pack.sheet('layout:tower-loads')}, and follow "
            "that maker's instructions.",
        )
        yield Steps(pack.assembly.steps[1:4])
        return
    lift = found.analysis.tower.lift
    length = lift.reach - (lift.rigging.pole.anchor.real if lift.rigging.pole else 0)
    scale = min((WIDTH - 35) / length, PICTURE_HEIGHT / lift.reach)
    head = sum(each.lifted_kg for each in pack.on_the_tower if each.id != "rotor")
    also = " Lead the cable through the tower, and connect the stop switch, while it lies." * bool(found.wiring)
    if found.layout.line_shaft:
        also += f" Fit and set the brake while the tower lies ({pack.sheet('assembly:tower-brake')})."
    yield Prose(
        f"This is the most dangerous day of the work: {raised_kg(pack.assembly):.0f} kg go up on one rope. The forces, "
        "and the "
        f"ground that must stay clear, are on {pack.sheet('layout:raising')}. Fit the head, which weighs {head:.0f} kg "
        "without its rotor, as "
        f"{pack.sheet('assembly:windmill')} says.{also}"
    )
    yield Drawing("The rigging. Dashed: when it stands", side_view(found, lift, scale).block())
    yield Steps(list(raising_steps(found, lift)))
    yield order_table("Gear for raising, at the least", shopping(pack.assembly).raising)


def wiring(pack: Pack) -> Iterator[Block]:
    found = pack.calculation
    if found.wiring is None:
        yield Heading("The drive")
        yield Prose(
            "This windmill has no wiring: a shaft down the tower drives the load. Join the tower to an earth rod all "
            f"the same, against lightning. Weld and fit the cord as {pack.sheet('layout:polycord')} says. Stand "
            "the pump beside the foundation, and drive it by a belt from the stub under the brake. Its seat and pipes "
            "depend on your well, and are not drawn. Make no hole in the concrete block: it was checked without one."
        )
        return
    yield Heading("Wiring")
    who = "An electrician must connect it. " * found.wiring.can_kill
    unknown = f" {NO_LOAD}" * (not found.wiring.at_full_power.is_load_known)
    yield Prose(
        f"{who}The circuit is on {pack.sheet('layout:circuit')}. The dump load R1 takes the power that nothing else "
        f"can, so that the rotor never runs free.{unknown}"
    )
    yield Drawing("The circuit", circuit_diagram(found, 1.0))
    yield Steps(list(wiring_steps(found)))
    yield order_table("Electrical parts", shopping(pack.assembly).wiring)
