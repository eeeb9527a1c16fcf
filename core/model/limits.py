"""The sizes past which boardmix refuses, and the version of the workbook it writes."""

MAX_PEOPLE = 5_000
MAX_SESSIONS = 100
MAX_COLUMNS = 200
MAX_FILE_MB = 20
MAX_UNPACKED_MB = 200

FORMAT_VERSION = 3
