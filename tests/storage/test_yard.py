import pytest

from railway.errors import InputError
from railway.yard.model import Inbound
from storage.yard import read_yard
from tests.miniature import at
from tests.planning import tables

DESTINATIONS = "destination,wagons_per_train,distance_km;Near,10,5;Far,10,50"


def test_local_wagons_are_there_from_the_start_and_time_runs_in_half_minutes():
    inbound = "train,arrival,processing_min,Far;local,,7.2,3;Pn,18:00,10,"
    made, warnings = read_yard(
        tables(inbound=inbound, destinations=DESTINATIONS, delays="train,delay_min;Pn,5")
    )
    assert made.trains[0] == Inbound("local", at("18:00"), 450, (0, 3))
    assert made.trains[1].arrival == at("18:05")
    assert [str(w) for w in warnings] == [
        "inbound, row 2, column processing_min: rounded up to the next half-minute"
    ]


def test_a_time_that_may_be_after_midnight_is_queried():
    inbound = "train,arrival,processing_min,Far;a,23:50,5,3;b,00:20,5,3"
    assert "write 24:20" in str(read_yard(tables(inbound=inbound, destinations=DESTINATIONS))[1][0])


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"inbound": "train,arrival,processing_min,Fra;a,18:00,5,3"}, r"column Fra.*nearest: Far"),
        ({"inbound": "train,arrival,processing_min,Far;a,18:00,5,1.5"}, "not a whole number"),
        ({"destinations": "destination,wagons_per_train,distance_km;Far,0,1"}, "more than 0"),
        ({"delays": "train,delay_min;b,5"}, "delays, row 2, column train: there is no train b"),
    ],
)
def test_a_faulty_table_is_explained(changed, message):
    sound = {
        "inbound": "train,arrival,processing_min,Far;a,18:00,5,3",
        "destinations": DESTINATIONS,
    }
    with pytest.raises(InputError, match=message):
        read_yard(tables(**sound | changed))


@pytest.mark.parametrize(
    ("now", "begun", "cause"),
    [
        ("", "A,1,18:00,", "has not come to this time"),
        ("19:00", "B,1,18:00,", "it arrives at 18:10"),
        ("19:00", "A,1,18:20,18:10", "ends before it starts"),
        ("19:00", "A,1,18:00,;B,1,18:20,", "crew 1 works on A until 18:30"),
        ("19:00", "C,1,18:00,", "C is not in the table"),
    ],
)
def test_work_that_cannot_have_begun_is_refused(now, begun, cause):
    made = tables(
        inbound="train,arrival,processing_min,Port;A,18:00,30,5;B,18:10,30,5",
        destinations="destination,wagons_per_train,distance_km;Port,10,50",
        settings=f"setting,value;now,{now}",
        begun=f"train,crew,start,end;{begun}",
    )
    with pytest.raises(InputError, match=cause):
        read_yard(made)
