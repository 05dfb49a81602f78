"""A table of edges in pieces, whose labels are all of one type."""

import os
from collections.abc import Callable
from functools import partial
from operator import call
from typing import Any, NamedTuple

import dask
import dask.dataframe as dd
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from brooks.base.wording import counted, listed
from brooks.cluster.pieces import SAMPLE, Piece, choose_columns, cut_parquet, find_files
from brooks.cluster.text_pieces import cut_text
from brooks.errors import InputError, collected_warnings, warn
from brooks.reading.assembly import Loops
from brooks.reading.options import Options

TEXT = pa.large_string()
_MOST_WARNINGS = 5


class Edges(NamedTuple):
    """Each piece computes to an Arrow table, in which a vertex that stands alone has a loop."""

    pieces: list[Any]
    rows: int
    label_type: Any


class _Survey(NamedTuple):
    place: str
    columns: tuple[str, ...]
    rows: int
    types: set[Any]
    is_negative: bool
    loops: int
    first_loop: Any


def open_edges(client: Any, edges: Any, options: Options) -> Edges:
    """Reads everything once, so that errors and warnings come before any other work."""
    options.check_suit(None)
    if options.group is not None or options.layout not in (None, "edges"):
        raise InputError("a cluster takes only rows of edges, and no other layout")
    loaders = _loaders(client, edges, options)
    surveys = _gathered(client, _survey, loaders)
    label_type = _common_type([survey for survey in surveys if survey.rows])
    if not any(survey.rows for survey in surveys):
        warn("the table has no rows")
    loops = Loops(options)
    if first := next((survey for survey in surveys if survey.loops), None):
        vertex = str(first.first_loop) if label_type == TEXT else first.first_loop
        loops.add(sum(survey.loops for survey in surveys), lambda: (first.place, vertex))
    loops.report()
    pieces = [dask.delayed(_ends)(load, label_type) for load in loaders]
    return Edges(pieces, sum(survey.rows for survey in surveys), label_type)


def _loaders(client: Any, edges: Any, options: Options) -> list[Any]:
    if isinstance(edges, dd.DataFrame):
        sample = edges.partitions[0].map_partitions(pd.DataFrame.head, SAMPLE).compute()
        if (index := edges.index.name) not in (None, *edges.columns):
            edges = edges.reset_index()[[*edges.columns, index]]
        names = list(map(str, edges.columns))
        at = [names.index(name) for name in choose_columns(sample, names, options, "")]
        frames = edges[[edges.columns[column] for column in at]].to_delayed()
        return [dask.delayed(_frame_loader)(frame) for frame in frames]
    paths = edges if isinstance(edges, list | tuple) and edges else [edges]
    if not all(isinstance(path, str | os.PathLike) for path in paths):
        cause = f"a cluster takes a Dask frame or paths, not a {type(edges).__name__}"
        raise InputError(f"{cause}; brooks.color takes what one machine holds")
    files = [file for path in paths for file in find_files(path)]
    cuts = _gathered(client, call, [partial(cut_parquet, file, options) for file in files])
    if texts := [file for file, own in zip(files, cuts, strict=True) if not own]:
        cuts += _gathered(client, call, [partial(cut_text, texts, options)])
    return [load for own in cuts for load in own]


def _frame_loader(frame: Any) -> Callable[[], Piece]:
    return partial(_read_frame, frame)


def _read_frame(frame: Any) -> Piece:
    ends = [pa.array(frame[name], from_pandas=True) for name in frame.columns]
    return Piece(ends, "", tuple(map(str, frame.columns)))


def _guarded(function: Callable[[Any], Any], task: Any) -> tuple[Any, list[str]]:
    """On a worker: the result or an error, and the warnings, to be raised by the client."""
    with collected_warnings() as warnings:
        try:
            return function(task), warnings
        except InputError as error:
            return InputError(str(error)), warnings
        except (pa.ArrowException, OSError, OverflowError, UnicodeError) as error:
            return InputError(f"{getattr(task.args[0], 'path', 'the input')}: {error}"), warnings


def _gathered(client: Any, function: Callable[[Any], Any], tasks: list[Any]) -> list[Any]:
    results = client.compute([dask.delayed(_guarded)(function, task) for task in tasks], sync=True)
    for error in (result for result, _ in results if isinstance(result, InputError)):
        raise error
    warnings = list(dict.fromkeys(warning for _, own in results for warning in own))
    for warning in warnings[:_MOST_WARNINGS]:
        warn(warning)
    if len(warnings) > _MOST_WARNINGS:
        warn(f"the other files have {counted(len(warnings) - _MOST_WARNINGS, 'more warning')}")
    return [result for result, _ in results]


def _labels(values: Any, place: str) -> Any:
    """As integers or text. NaN and empty text are missing, and whole floats are integers."""
    if pa.types.is_dictionary(values.type):
        values = values.cast(values.type.value_type)
    if values.null_count == len(values):
        return pa.nulls(len(values))
    if values.type in (pa.string(), pa.string_view(), TEXT):
        return pc.if_else(pc.equal(values := values.cast(TEXT), ""), None, values)
    if pa.types.is_floating(values.type):
        values = pc.if_else(pc.is_nan(values), None, values)
        if len(broken := values.filter(pc.not_equal(values, pc.floor(values)))):
            raise InputError(f"{place}on a cluster labels are integers or text, not {broken[0]}")
    elif not (pa.types.is_integer(values.type) or pa.types.is_decimal(values.type)):
        raise InputError(f"{place}on a cluster labels are integers or text, not {values.type}")
    least, most = (bound.as_py() or 0 for bound in pc.min_max(values).values())
    is_narrow = least >= -(2**31) and most < 2**31
    return values.cast(pa.int32() if is_narrow else pa.int64() if most < 2**63 else pa.uint64())


def _survey(load: Callable[[], Piece]) -> _Survey:
    piece = load()
    ends = [_labels(values, piece.place) for values in piece.ends]
    types = {values.type for values in ends if values.null_count < len(values)}
    first, second = (values.cast(_widest(types)) for values in ends)
    loops = first.filter(pc.equal(first, second))
    loop = loops[0].as_py() if len(loops) else None
    is_negative = TEXT not in types and any((pc.min(own).as_py() or 0) < 0 for own in ends)
    return _Survey(piece.place, piece.columns, len(first), types, is_negative, len(loops), loop)


def _common_type(surveys: list[_Survey]) -> Any:
    """In text files, as on one machine, labels are integers only if all are."""
    types = {kind for survey in surveys for kind in survey.types}
    typed = [survey for survey in surveys if survey.columns]
    for survey in typed:
        ends = f"{survey.place}the ends are in {listed(survey.columns)}"
        if set(survey.columns) != set(typed[0].columns):
            raise InputError(f"{ends}, but in other parts in {listed(typed[0].columns)}")
        if TEXT in types and survey.types - {TEXT}:
            raise InputError(f"{ends}, where some labels are numbers, but others are text")
    for survey in surveys:
        if survey.is_negative and _widest(types) == pa.uint64():
            raise InputError(f"{survey.place}some labels are negative, and others above 2⁶³")
    return _widest(types)


def _widest(types: set[Any]) -> Any:
    return next((kind for kind in (TEXT, pa.uint64(), pa.int64()) if kind in types), pa.int32())


def _ends(load: Callable[[], Piece], label_type: Any) -> Any:
    with collected_warnings():  # the survey has given them
        first, second = (_labels(values, "").cast(label_type) for values in load().ends)
    ends = pa.table({"source": pc.coalesce(first, second), "target": pc.coalesce(second, first)})
    return ends.drop_null()


def as_frame(table: Any) -> Any:
    return table.to_pandas(types_mapper={TEXT: pd.StringDtype("pyarrow")}.get)
