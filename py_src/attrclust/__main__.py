"""``python -m attrclust``."""

from .cli import main

raise SystemExit(main())
