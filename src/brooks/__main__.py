"""`python -m brooks`."""

from brooks.cli import main

main()
