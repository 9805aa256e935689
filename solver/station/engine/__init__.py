"""The scheduling problem and its search. Nothing here knows a railway."""
