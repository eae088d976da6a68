"""Everything that is drawn, played, exported or served."""

from pathlib import Path

from slp_teach.support.errors import file_errors


def write_missing(folder: Path, texts: dict[str, str]) -> list[str]:
    """Write the files that are missing. Returns the names of those that differ from their text."""
    with file_errors("write to", folder):
        for name, text in texts.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if not (folder / name).exists():
                (folder / name).write_text(text, "utf-8")
        return sorted(n for n in texts if (folder / n).read_text("utf-8", "replace") != texts[n])
