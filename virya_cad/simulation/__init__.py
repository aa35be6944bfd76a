"""The windmill in time: head, vane, rotor speed and bending blades, in a turbulent wind."""
