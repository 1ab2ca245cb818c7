"""Another import path for `gammasym.analyser.cable`."""

from gammasym.analyser.cable import METER_ERROR, MOST_LOSS, Cable, at_antenna, settle_sign

__all__ = ["METER_ERROR", "MOST_LOSS", "Cable", "at_antenna", "settle_sign"]
