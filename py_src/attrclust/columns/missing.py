from ..rows.prepare import Prepared as Prepared  # MOVED
