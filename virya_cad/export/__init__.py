"""Writers: DXF, STEP, meshes, bill of materials, manifest."""
