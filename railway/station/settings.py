"""A station's margins, waiting times and weights. Durations are seconds."""

import datetime
from dataclasses import dataclass

from railway.clock import MINUTE


@dataclass(frozen=True)
class Settings:
    """The table `settings`, with its defaults."""

    name: str = ""
    note: str = ""
    date: datetime.date | None = None
    timezone: str = ""

    approach: int = 2 * MINUTE
    clearing: int = 2 * MINUTE
    route_setting: int = 0
    headway: int = 0
    alighting: int = 5 * MINUTE
    boarding: int = 5 * MINUTE
    sectional_release: bool = False
    throat_assumed: bool = False
    throat_mapped: bool = False

    transfer: int = 8 * MINUTE
    short_transfer: int = 4 * MINUTE
    max_wait: int = 5 * MINUTE
    signal_grace: int = 5 * MINUTE
    hold_by_passengers: bool = False
    next_service: int = 60 * MINUTE
    lost_connection_cost: int = 30 * MINUTE

    delay_weight: float = 1.0
    signal_wait_weight: float = 1.0
    near_change: int = MINUTE
    far_change: int = 150
    late_change: int = 30
    announce: int = 20 * MINUTE
    divert_cost: int = 2 * MINUTE
    divert_notice: int = 10 * MINUTE
    swap_cost: int = 5 * MINUTE
    shunt_cost: int = 5 * MINUTE

    # Criteria A to D of track suitability.
    lookahead: int = 15 * MINUTE
    weight_a: float = 0.4431
    weight_b: float = 0.4431
    weight_c: float = 0.0853
    weight_d: float = 0.0284

    # The three penalties of the rule of thumb.
    rule_track_weight: float = 1.0
    rule_throat_weight: float = 1.0
    rule_transfer_weight: float = 1.0
    rule_throat_exponential: bool = False
