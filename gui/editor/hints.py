"""A line on each of a station's tables, shown beneath it."""

from railway.words import later

HINTS = {
    "tracks": later(
        "A row for each track, in order across the station. Tracks with one platform name face"
        " each other. Separate the items of a list with |."
    ),
    "trains": later(
        "Times are HH:MM, and 24:20 is after midnight. Leave the arrival blank for a train that"
        " starts here, and the departure for one that ends here."
    ),
    "connections": later(
        "Which train waits for which. The waiting time is in minutes, or always, or blank for the"
        " rule in the table 'waiting'."
    ),
    "waiting": later("How many minutes a train of one category waits for a feeder of another."),
    "categories": later(
        "A category's weight multiplies the cost of its delays. Unlisted, it is 1."
    ),
    "routes": later(
        "The throat's sections between a line and a track, from the line inwards, separated"
        " by |. Several rows for one pair are alternatives. Blank times are the settings."
    ),
    "lines": later(
        "A row for each line track: side left or right, direction in, out or blank for both. Trains"
        " may be diverted among the lines of one group. A blank headway is the setting."
    ),
    "sidings": later("Where stock can wait. In 'routes', a siding is reached as a line is."),
    "transfers": later("The minutes that passengers need between two platforms."),
    "preferences": later(
        "How well a track suits a train, a category or the trains of a planned track, from 0 to 1."
    ),
    "estimate_errors": later(
        "How much later than estimated trains turn out: 10%, 50% and 90% stay within these minutes."
        " A row holds from its lead and its estimate up to the next row's."
    ),
    "feed_stops": later("Written by the import: the ids that a live feed may use for stops."),
    "settings": later("Margins and waiting times are in minutes. A blank value is the default."),
}
