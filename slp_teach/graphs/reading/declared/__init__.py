"""The parsers of formats that declare themselves."""
