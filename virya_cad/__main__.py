"""`python -m virya_cad`."""

from virya_cad.cli import main

main()
