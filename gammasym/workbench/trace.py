"""Another import path for `gammasym.analyser.trace`."""

from gammasym.analyser.trace import MAX_BYTES, MAX_LINES, Trace, read_trace

__all__ = ["MAX_BYTES", "MAX_LINES", "Trace", "read_trace"]
