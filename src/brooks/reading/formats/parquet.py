"""Parquet, through PyArrow."""

from typing import Any

from brooks.base.extras import require
from brooks.base.parts import Parts
from brooks.reading.adapters.frames import from_frame
from brooks.reading.formats.archives import parsing
from brooks.reading.source import Source


def read_table(source: Source) -> Any:
    parquet = require("pyarrow.parquet", "tables", "reading Parquet")
    data = source.whole()
    with parsing(source, "Parquet"):
        file = parquet.ParquetFile(data)
        metadata = file.metadata
        if metadata.num_rows > source.options.max_edges:
            what = f"declares {metadata.num_rows:,} rows"
            raise source.error(None, source.options.over_limit("max_edges", what))
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        source.check_expansion(sum(group.total_byte_size for group in groups))
        return file.read(use_threads=False)


def read(source: Source) -> Parts:
    return from_frame(read_table(source), None, source.options, source.place())
