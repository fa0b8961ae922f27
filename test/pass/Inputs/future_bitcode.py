"""Writes the start of a bitcode file from a far later LLVM."""

import struct
import sys

PRODUCER = b"LLVM99.1.0"
ENTER_BLOCK, RECORD, IDENTIFICATION, MODULE = 1, 3, 13, 8


def words(fields):
    """Packs (value, width) fields from the lowest bit up, into whole words."""
    bits = size = 0
    for value, width in fields:
        bits |= value << size
        size += width
    return bits.to_bytes((size + 31) // 32 * 4, "little")


def block(kind, fields):
    body = words(fields + [(0, 2)])
    head = words([(ENTER_BLOCK, 2), (kind, 8), (2, 4)])
    return head + struct.pack("<I", len(body) // 4) + body


# A record's operand is two chunks of five bits, the first marked as not last.
name = [(RECORD, 2), (1, 6), (len(PRODUCER), 6)]
for byte in PRODUCER:
    name += [(byte & 31 | 32, 6), (byte >> 5, 6)]
sys.stdout.buffer.write(
    b"BC\xc0\xde" + block(IDENTIFICATION, name) + block(MODULE, [])
)
