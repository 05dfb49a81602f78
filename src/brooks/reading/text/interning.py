"""Numbering the distinct texts of a file without making a Python object for any."""

import os

import cython
import numpy as np

from brooks.base.machine import IntArray, LongArray

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        Bits,
        ConstBytes,
        ConstOffsets,
        Count,
        Flag,
        Vertex,
        Vertices,
        Words,
        bit,
        prefetch,
        scramble,
    )


class Interner:
    """A hash table from text to its number, in order of first appearance.

    Text i is `pool[bounds[i]:bounds[i + 1]]`. Slot s is two words: `slots[2s]` is a key, or 0 if
    free, and `slots[2s + 1]` the number. A text of up to 7 bytes is its own key, so looking it up
    costs one cache miss. A longer one has a hash as key, with the top bit set.

    A plain integer of up to 7 digits needs no slot: `by_value[v]` is one more than its number. That
    table is an eighth of the size, and so mostly in cache. Its key is v with the next bit set.
    """

    def __init__(self) -> None:
        self.slots = np.zeros(2 * 64, np.uint64)
        self.pool = np.empty(256, np.uint8)
        self.bounds = np.zeros(64, np.int64)
        self.by_value = np.zeros(64, np.int32)
        self.count = self.hashed = 0
        # No file can be made to collide on purpose, and the numbers do not depend on the salt.
        self.salt = int.from_bytes(os.urandom(8))

    def intern(self, data: ConstBytes, starts: ConstOffsets, stops: ConstOffsets) -> IntArray:
        """The number of each cell `data[starts[i]:stops[i]]`; `NOBODY` for an empty one."""
        cells: Count = starts.shape[0]
        result = np.empty(cells, np.int32)
        numbers: Vertices = result
        keys: Words = np.empty(cells, np.uint64)
        for i in range(cells):
            keys[i] = self._key(data, starts[i], stops[i])
        for i in range(cells):
            if i + 16 < cells and keys[i + 16] >> 62 == 1:
                prefetch(self.by_value, keys[i + 16] & (self.by_value.shape[0] - 1))
            elif i + 16 < cells:
                prefetch(self.slots, self._home(keys[i + 16]))
                if keys[i + 8] >> 63:
                    prefetch(self.bounds, self.slots[self._home(keys[i + 8]) + 1])
                    prefetch(self.pool, self.bounds[self.slots[self._home(keys[i + 4]) + 1]])
            if not keys[i]:
                numbers[i] = NOBODY
                continue
            if keys[i] >> 62 == 1:
                value: Count = keys[i] ^ bit(62)
                if value >= self.by_value.shape[0]:
                    self._make_room_for(value)
                if not self.by_value[value]:
                    self._append(data, starts[i], stops[i])
                    self.by_value[value] = self.count
                numbers[i] = self.by_value[value] - 1
                continue
            slot = self._home(keys[i])
            while self.slots[slot] and not (
                self.slots[slot] == keys[i]
                and (not keys[i] >> 63 or self._is(self.slots[slot + 1], data, starts[i], stops[i]))
            ):
                slot = (slot + 2) & (self.slots.shape[0] - 1)
            if self.slots[slot]:
                numbers[i] = self.slots[slot + 1]
            else:
                numbers[i] = self.count
                self.slots[slot], self.slots[slot + 1] = keys[i], self.count
                self._append(data, starts[i], stops[i])
                self.hashed += 1
                if self.hashed > self.slots.shape[0] // 4:
                    self._double_slots()
        return result

    def _key(self, data: ConstBytes, start: Count, stop: Count) -> Bits:
        key: Bits = stop - start
        if stop - start < 8:
            text: Bits = 0
            if start + 8 <= data.shape[0]:
                text = _word(data, start) & (bit(8 * key) - 1)
            else:
                for at in range(stop - 1, start - 1, -1):
                    text = text << 8 | data[at]
            value = _integer(text, key)
            return key << 56 | text if value < 0 else bit(62) | value
        key += self.salt
        while start + 8 < stop:
            key = scramble(key ^ _word(data, start))
            start += 8
        return scramble(key ^ _word(data, stop - 8)) | bit(63)

    def _home(self, key: Bits) -> Count:
        return scramble(key ^ self.salt) & (self.slots.shape[0] - 2)

    def _is(self, number: Vertex, data: ConstBytes, start: Count, stop: Count) -> Flag:
        shift = self.bounds[number] - start
        if self.bounds[number + 1] != stop + shift:
            return False
        difference = 0
        for at in range(start, stop):
            difference |= self.pool[at + shift] ^ data[at]
        return difference == 0

    def _append(self, data: ConstBytes, start: Count, stop: Count) -> None:
        used = self.bounds[self.count]
        if used + stop - start > self.pool.shape[0]:
            self.pool = np.pad(self.pool, (0, used + stop - start))
        if self.count + 2 > self.bounds.shape[0]:
            self.bounds = np.pad(self.bounds, (0, self.count))
        for at in range(start, stop):
            self.pool[used + at - start] = data[at]
        self.count += 1
        self.bounds[self.count] = used + stop - start

    def _make_room_for(self, value: Count) -> None:
        """The length stays a power of two. Pages that no value falls in are never touched."""
        longer = np.zeros(1 << int(value).bit_length(), np.int32)
        known = np.flatnonzero(self.by_value)
        longer[known] = np.asarray(self.by_value)[known]
        self.by_value = longer

    def _double_slots(self) -> None:
        old: Words = self.slots
        self.slots = np.zeros(2 * old.shape[0], np.uint64)
        for place in range(0, old.shape[0], 2):
            if old[place]:
                slot = self._home(old[place])
                while self.slots[slot]:
                    slot = (slot + 2) & (self.slots.shape[0] - 1)
                self.slots[slot], self.slots[slot + 1] = old[place], old[place + 1]

    def text(self, number: Vertex) -> str:
        if not 0 <= number < self.count:
            raise IndexError(number)
        return bytes(self.pool[self.bounds[number] : self.bounds[number + 1]]).decode()

    def texts(self) -> tuple[bytes, LongArray]:
        """The pool and its bounds."""
        bounds = np.array(self.bounds[: self.count + 1])
        return np.asarray(self.pool)[: bounds[self.count]].tobytes(), bounds


def _integer(text: Bits, length: Count) -> Count:
    """The value of up to 7 bytes that are the usual spelling of a whole number; else -1."""
    ones: Bits = 0x0101010101010101
    pairs: Bits = 0x00FF00FF00FF00FF
    fours: Bits = 0x0000FFFF0000FFFF
    if length == 0 or (length > 1 and text & 0xFF == ord("0")):
        return -1
    digits: Bits = (text ^ ones * ord("0")) << 8 * (8 - length)  # the last in the top byte
    if ((digits + ones * (128 - 10) | digits) >> 7) & ones:
        return -1
    digits = (digits * 10 + (digits >> 8)) & pairs
    digits = (digits * 100 + (digits >> 16)) & fours
    return (digits * 10000 + (digits >> 32)) & (bit(32) - 1)


def _word(data: ConstBytes, start: Count) -> Bits:
    word: Bits = 0
    for i in range(8):
        byte: Bits = data[start + i]
        word |= byte << 8 * i
    return word
