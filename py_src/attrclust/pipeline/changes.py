"""Where ``stages`` imports ``Trial`` from."""

from .causes import Trial as Trial
