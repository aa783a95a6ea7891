#!/usr/bin/python3
"""Reads a DXF file with ezdxf, and prints its facts and then a line "LAYER x y" for each vertex."""
import sys

from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile


def describe(drawing: Drawing) -> None:
    audit = drawing.audit()
    print("faults", len(audit.errors) + len(audit.fixes))
    print("units", drawing.header["$INSUNITS"])
    for line in drawing.modelspace():
        layer: str = drawing.layers.get(line.dxf.layer).dxf.name
        print("closed", layer, int(line.is_closed))
        for point in line.points():
            print(layer, point.x, point.y)


describe(readfile(sys.argv[1]))
