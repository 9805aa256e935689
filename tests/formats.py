"""Invented Timetables XML, SIRI and CIF, for 14 May 2024. No train or place in them is real."""

import datetime
from xml.sax.saxutils import quoteattr
from zoneinfo import ZoneInfo

DATE = datetime.date(2024, 5, 14)
STATION = "Mittelstadt"


def stamp(clock, date=DATE):
    """`25:10` is in the next morning."""
    hours, minutes = map(int, clock.split(":"))
    midnight = datetime.datetime.combine(date, datetime.time(), ZoneInfo("Europe/Berlin"))
    return midnight + datetime.timedelta(hours=hours, minutes=minutes)


def call_id(number, date=DATE):
    return f"-{number}77-{date:%y%m%d}0600-2"


def _element(name, date, **attributes):
    for time in attributes.keys() & {"pt", "ct", "ts"}:
        attributes[time] = f"{stamp(attributes[time], date):%y%m%d%H%M}"
    return f"<{name} {' '.join(f'{k}={quoteattr(v)}' for k, v in attributes.items())}/>"


def change(number, ar=None, dp=None, label="", date=DATE):
    events = (_element(name, date, **said) for name, said in (("ar", ar), ("dp", dp)) if said)
    return f'<s id="{call_id(number, date)}">{label}{"".join(events)}</s>'


def planned(number, arrival, departure, track, ar=(), dp=(), category="RE", date=DATE):
    """From Westheim by Vorort, and on to Ostheim."""
    return change(
        number,
        arrival and {"pt": arrival, "pp": track, "ppth": "Westheim|Vorort", **dict(ar)},
        departure and {"pt": departure, "pp": track, "ppth": "Ostheim", **dict(dp)},
        _element("tl", date, c=category, n=str(number)),
        date,
    )


def document(*stops, station=STATION):
    return f'<timetable station="{station}">{"".join(stops)}</timetable>'.encode()


def write_plans(folder, *stops):
    folder.mkdir(exist_ok=True)
    (folder / "plan.xml").write_bytes(document(*stops))
    return folder


def tags(**children):
    return "".join(f"<{name}>{text}</{name}>" for name, text in children.items())


def siri_call(stop, kind="Estimated", **said):
    said = {k: stamp(v).isoformat() if k.endswith("Time") else v for k, v in said.items()}
    return f"<{kind}Calls>{tags(**{f'{kind}Call': tags(StopPointRef=stop, **said)})}</{kind}Calls>"


def journey(id, *calls, **said):
    return tags(EstimatedVehicleJourney=tags(DatedVehicleJourneyRef=id, **said) + "".join(calls))


def delivery(*journeys):
    made = tags(ResponseTimestamp=stamp("07:00").isoformat())
    body = tags(EstimatedTimetableDelivery=tags(EstimatedJourneyVersionFrame="".join(journeys)))
    return f'<Siri xmlns="http://www.siri.org.uk/siri">{tags(ServiceDelivery=made + body)}</Siri>'


def schedule(uid, headcode, *calls, kind="P", category="OO", days="240501240531", action="N"):
    """Each call is a place, times as `0800/0801H` or to pass `0800`, a platform and a line."""
    head = f"BS{action}{uid}{days}1111111 P{category}{headcode}".ljust(50) + "EMU350"
    records = [head.ljust(79) + kind]
    for place, text in enumerate(calls):
        where, times, platform, line = [*text.split(), "", ""][:4]
        arrival, stops, departure = times.partition("/")
        if place == 0:
            records.append(f"LO{where:8}{times:5}0000{platform:3}{line:3}    TB")
        elif place == len(calls) - 1:
            records.append(f"LT{where:8}{times:5}0000{platform:3}{line:3}TF")
        else:
            timed = f"{arrival:5}{departure:5}{'':5}" if stops else f"{'':10}{times:5}"
            records.append(f"LI{where:8}{timed}00000000{platform:3}{line:3}   {'T' * bool(stops)}")
    return "\n".join(records)


def association(main, other, category, kind="P", when="S", days="240501240531"):
    return f"AAN{main}{other}{days}1111111{category:2}{when:1}MIDTOWN  TP".ljust(79) + kind


def cif(*records, extracted="010524", update=False):
    header = f"HD{'INVENTED':20}{extracted}1200".ljust(46) + "FU"[update]
    name = f"TI{'MIDTOWN':16}{'MIDTOWN CENTRAL':35}MTC"
    return "\n".join((header, name, *records, "ZZ", ""))
