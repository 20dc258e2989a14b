"""Editing a workbook's XML as Excel, or someone with an XML editor, would."""

import io
import re
import zipfile
from xml.sax.saxutils import quoteattr

import openpyxl

REFERENCE = re.compile(
    r""""[^"]*"|(?<![\w.])('[^']+'!|\w+!)?(\$?[A-Z]{1,2}\$?)(\d+)(?:(:\$?[A-Z]{1,2}\$?)(\d+))?(?![\w(])"""
)


def parts_of(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name).decode() for name in archive.namelist()}


def packed(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return stream.getvalue()


def sheet_parts(content):
    names = re.findall(r'<sheet name="([^"]+)"', parts_of(content)["xl/workbook.xml"])
    return {name: f"xl/worksheets/sheet{number}.xml" for number, name in enumerate(names, 1)}


def replaced(content, part, pattern, new):
    """With the first match replaced. `part` is a sheet's name or a part's."""
    parts, part = parts_of(content), sheet_parts(content).get(part, part)
    parts[part], count = re.subn(pattern, new, parts[part], count=1)
    assert count, pattern
    return packed(parts)


def with_row_inserted(content, sheet, row):
    """An empty row above this one, counted from 1. Like Excel, this leaves the targets of links as they were."""
    parts, homes = parts_of(content), {part: name for name, part in sheet_parts(content).items()}

    def moved(number):
        return int(number) + (int(number) >= row)

    def shifted(text, home):
        def shift(match):
            if match[2] is None or (match[1] or f"{home}!").strip("'!") != sheet:
                return match[0]
            return f"{match[1] or ''}{match[2]}{moved(match[3])}" + (f"{match[4]}{moved(match[5])}" if match[4] else "")

        return REFERENCE.sub(shift, text)

    for name, text in parts.items():
        home = homes.get(name)
        text = re.sub(r"(<(?:c:)?f>)([^<]*)", lambda m, home=home: m[1] + shifted(m[2], home), text)
        if home == sheet:
            text = re.sub(r'(<row r=")(\d+)', lambda m: f"{m[1]}{moved(m[2])}", text)
            text = re.sub(r'( (?:r|ref|sqref)=")([A-Z][^"]*)', lambda m: m[1] + shifted(m[2], sheet), text)
        parts[name] = text
    return packed(parts)


def with_openpyxl(content, change):
    workbook, stream = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(workbook)
    workbook.save(stream)
    return stream.getvalue()


def with_drawing(content, sheet, cell, shape):
    """With a shape from this cell to the next one down and across."""
    parts, part = parts_of(content), sheet_parts(content)[sheet]
    space = "http://schemas.openxmlformats.org"
    corners = "".join(
        f"<{tag}><col>{cell.column - 1 + step}</col><colOff>0</colOff>"
        f"<row>{cell.row - 1 + step}</row><rowOff>0</rowOff></{tag}>"
        for step, tag in enumerate(("from", "to"))
    )
    parts["xl/drawings/own.xml"] = (
        f'<wsDr xmlns="{space}/drawingml/2006/spreadsheetDrawing">'
        f"<twoCellAnchor>{corners}{shape}<clientData/></twoCellAnchor></wsDr>"
    )
    kind = quoteattr(f"{space}/officeDocument/2006/relationships/drawing")
    parts[part.replace("worksheets/", "worksheets/_rels/") + ".rels"] = (
        f'<Relationships xmlns="{space}/package/2006/relationships">'
        f'<Relationship Id="own" Type={kind} Target="../drawings/own.xml"/></Relationships>'
    )
    parts[part] = parts[part].replace("</worksheet>", '<drawing r:id="own"/></worksheet>')
    return packed(parts)
