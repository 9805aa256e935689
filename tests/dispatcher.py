"""A simulated dispatcher, who always fixes the track that suits best by weights of their own."""

import random

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import DelayReported
from railway.judging.suitability import Suitability
from railway.station.fit import usable_tracks


def work_a_day(store, station_id, weights, seed, trains=10):
    dice = random.Random(seed)
    desk = Desk.open(store, store.start_day(station_id, f"Day {seed}", None))
    arriving = [train for train in desk.station.trains if train.arrival is not None]
    for train in dice.sample(arriving, trains):
        desk.record(DelayReported(train.name, dice.randint(5, 30) * 60))
        stock, suitability = desk.judge.call(train.name).stock, Suitability(desk.judge)
        best = max(
            usable_tracks(desk.station, stock),
            key=lambda track: suitability.criteria(stock, track).weighed(weights),
        )
        desk.record(decisions.override(desk.judge, train.name, track=best))
    return desk
