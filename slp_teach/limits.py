"""How large an input may be. Past these comes a refusal, before any large allocation."""

FILE_BYTES = 100_000_000
NODES = 2_000_000
EDGES = 5_000_000
# Coefficients of an LP or integer programme built in PuLP or SCIP.
MODEL_NONZEROS = 3_000_000
# Events kept for the player; a longer run goes on, unrecorded.
TRACE_EVENTS = 2_000
# The app draws every node and edge in the browser.
APP_NODES = 2_000
APP_EDGES = 10_000
