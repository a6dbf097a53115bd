"""Fills the HTML templates of site/, and writes their Content-Security-Policy."""

import base64
import hashlib
import re

from .project import SITE

NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'"
# From an aside of the one-file copy.
WAY_BACK = '<a href="#app">Back to attrclust</a>'


def page(template: str, **slots: str) -> bytes:
    """Each ``<!--name-->`` becomes that slot's HTML, or nothing."""
    text = (SITE / template).read_text("utf-8")
    return re.sub(r"<!--(\w+)-->", lambda slot: slots.get(slot[1], ""), text).encode()


def policy_tag(policy: str) -> str:
    return f'<meta http-equiv="Content-Security-Policy" content="{policy}">'


def hash_source(content: bytes) -> str:
    """How a policy names one inline script or style."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(content).digest()).decode()}'"
