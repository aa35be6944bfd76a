"""Part sheets, dimensioned from the description of the body: one module for each kind of body."""
