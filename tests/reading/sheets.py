"""The smallest .ods and .xls files, for which the test dependencies have no writer."""

import io
import struct
import zipfile

ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"


def ods_cell(text, **attributes):
    extra = "".join(f' table:{key.replace("_", "-")}="{n}"' for key, n in attributes.items())
    if text is None:
        return f"<table:table-cell{extra}/>"
    content = f"<text:p>{text}</text:p>"
    return f'<table:table-cell office:value-type="string"{extra}>{content}</table:table-cell>'


def ods_row(*cells, repeated=1):
    opening = f'<table:table-row table:number-rows-repeated="{repeated}">'
    return f"{opening}{''.join(cells)}</table:table-row>"


MERGED_ODS = (
    ods_row(ods_cell("from"), ods_cell("to"))
    + ods_row(ods_cell("b", number_rows_spanned=2), ods_cell("a"))
    + ods_row("<table:covered-table-cell/>", ods_cell("c"))
    + ods_row(ods_cell(None, number_columns_repeated=1024), repeated=1_000_000)
)


def ods(rows):
    """A spreadsheet with the XML of these rows."""
    rows = rows.encode() if isinstance(rows, str) else rows
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", ODS_TYPE)
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            b"<office:document-content><office:body><office:spreadsheet>"
            b'<table:table table:name="One">%s</table:table>'
            b"</office:spreadsheet></office:body></office:document-content>" % rows,
        )
    return data.getvalue()


def xls(rows, extra=(), extent=None):
    """A workbook with these rows of numbers, and `extra` cells as (row, column, number)."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def opening(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def book(offset):
        return opening(5) + record(0x85, struct.pack("<I2xBx", offset, 3) + b"One") + record(10)

    cells = [(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row)]
    height, width = extent or (len(rows), len(rows[0]))
    stream = book(len(book(0))) + opening(16)
    stream += record(0x200, struct.pack("<IIHH2x", 0, height, 0, width))
    stream += b"".join(record(0x203, struct.pack("<HH2xd", *cell)) for cell in [*cells, *extra])
    return _compound_file((stream + record(10)).ljust(4096, b"\0"))


def _compound_file(stream):
    """Sector 0 is the allocation table, 1 the directory, and 2 to 9 the stream."""

    def entry(name, kind, child, start, size):
        name = (name + "\0").encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", name, len(name), kind, 1, -1, -1, child, start, size)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H10x9i", 0x3E, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    table = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, len(stream))
    sectors = header.ljust(512, b"\xff"), table.ljust(512, b"\xff"), directory.ljust(512, b"\0")
    return b"".join(sectors) + stream
