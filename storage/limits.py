"""How much Perron takes in. Each limit is far above real use; docs/limits.md lists them."""

from railway.clock import DAY, HOUR
from railway.errors import Fault, InputError
from railway.words import tr

MEGABYTE = 1_000_000

# Tables: each CSV file, or a whole workbook.
TABLE_BYTES = 20 * MEGABYTE
WORKBOOK_UNPACKED_BYTES = 30 * MEGABYTE
TABLE_ROWS = 50_000
TABLE_COLUMNS = 250
TABLE_CELLS = 2_000_000
CELL_CHARACTERS = 32_000
FAULTS_LISTED = 1_000

# A station's day.
TRAINS = 10_000
TRACKS = 250
# Each is an alternative to every other.
LINES_IN_A_GROUP = 100

# Planning: a line's stations, a bottleneck's services and criteria, and a yard's night.
LINE_STATIONS = 500
# The rows of each table of freight paths or works.
LINE_WORKS = 1_000
CAPACITY_SERVICES = 1_000
CAPACITY_CRITERIA = 50
YARD_TRAINS = 2_000
YARD_WAGONS = 200_000

# Values in cells. Their products with each other stay well inside the solver's integers.
NUMBER = 1_000_000
WEIGHT = 1_000
TIME = 100 * HOUR - 1
DURATION = 2 * DAY

# A GTFS timetable: the zip, all that is read from it, any one of its files, any one line.
FEED_BYTES = 2_000 * MEGABYTE
FEED_UNPACKED_BYTES = 10_000 * MEGABYTE
FEED_ROWS = 100_000_000
FEED_LINE_BYTES = MEGABYTE
# The rows of one file that are held in memory, such as one day's rail stop times.
FEED_KEPT_ROWS = 1_000_000
# Real feeds unpack to less than fifty times their size.
FEED_PACKING_RATIO = 200

# Other timetables: the files of one folder, and the records of a CIF file.
SOURCE_FILES = 50_000
CIF_RECORDS = 50_000_000

# XML: how deeply elements nest, and how many one call or journey holds.
XML_DEPTH = 50
XML_RECORD_ELEMENTS = 100_000

# A live feed's capture or reply, or one file of XML.
REPLY_BYTES = 50 * MEGABYTE
REPLY_SECONDS = 20
REPLY_ENTITIES = 500_000
REPLY_ENTITY_BYTES = MEGABYTE

# A map in PBF, and the nodes that are kept of any map. XML and JSON count as a reply does.
MAP_BYTES = 2_000 * MEGABYTE
MAP_NODES = 3_000_000

# The records of one fit: their rows, and their categories or tracks.
RECORD_ROWS = 5_000_000
RECORD_NAMES = 2_000

# An instance of the public benchmark.
INSTANCE_BYTES = 50 * MEGABYTE

# The runs of one study, and the processes that do them.
STUDY_RUNS = 10_000
STUDY_JOBS = 256


def check_size(source: object, size: int, limit: int) -> None:
    """Refuse a file or a reply of more than `limit` bytes."""
    if size > limit:
        cause = tr("it is larger than the limit of {limit} MB", limit=limit // MEGABYTE)
        raise InputError(Fault(cause, str(source)))


def check_unpacked_size(source: object, size: int, limit: int) -> None:
    """Refuse an archive whose content is more than `limit` bytes."""
    if size > limit:
        cause = tr("it unpacks to more than the limit of {limit} MB", limit=limit // MEGABYTE)
        raise InputError(Fault(cause, str(source)))


def check_rows(source: object, rows: int, limit: int) -> None:
    """Refuse a table of more than `limit` rows."""
    if rows > limit:
        cause = tr("it has more than the limit of {limit} rows", limit=limit)
        raise InputError(Fault(cause, str(source)))
