"""Assembly and weldment sheets, drawn from placed meshes."""
