from ...rules.layout.matrix import Matrix as Matrix  # MOVED
