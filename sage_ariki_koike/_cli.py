"""The command ``ariki-koike``. Sage is imported only once there is work to do."""

from __future__ import annotations

import argparse
import math
import os
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from . import __version__
from ._arguments import CONVENTIONS

EXAMPLES = """examples:
  ariki-koike -e 2 -s 0,1 -n 4 --graded
  ariki-koike -e 3 -s -1,0,4 -n 6 --convention 'left restricted' -o matrix.tex
  ariki-koike -e 2 -s 0,1 -n 8 --block '(4,1|3)'
  ariki-koike -e 2 -s 0 -n 6 --schur --block 0:3,1:3
  ariki-koike -e 2 -s 0,1 -n 28 --checkpoint work -o matrix.npz
"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see --help)\n")


def _e(text: str) -> float:
    if text.lower() in ("inf", "infinity", "oo"):
        return math.inf
    if not re.fullmatch(r"[+-]?[0-9]+", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not an integer or 'inf'")
    return int(text)


def _multicharge(text: str) -> list[int]:
    try:
        return [int(word) for word in text.strip().strip("()[]").removesuffix(",").split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a list of integers such as 0,1"
        ) from None


def _block(text: str) -> Any:
    if ":" not in text:
        return text
    try:
        pairs = [
            [int(word) for word in pair.split(":")] for pair in text.strip().strip("{}").split(",")
        ]
        content = {i: k for i, k in pairs}  # noqa: C416
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a residue content such as 0:2,1:2"
        ) from None
    if len(content) < len(pairs):
        raise argparse.ArgumentTypeError(f"{text!r} repeats a residue; give each once")
    return content


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="ariki-koike",
        description="Compute the decomposition matrix of an Ariki-Koike algebra in characteristic 0.\n"
        "Rows are Specht modules and columns are simple modules.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("-e", type=_e, required=True, help="the order of v: at least 2, or 0 or inf")
    add(
        "-s",
        "--multicharge",
        type=_multicharge,
        required=True,
        metavar="S",
        help="integers, such as 0,1",
    )
    add("-n", "--size", type=int, required=True, metavar="N", help="the rank of the algebra")
    add("--graded", action="store_true", help="keep the powers of q")
    add(
        "--convention",
        default="uglov",
        metavar="NAME",
        help=f"{', '.join(CONVENTIONS)} (default: uglov)",
    )
    add("--block", type=_block, help="one block: a member '(2,1|1)', or a residue content 0:2,1:2")
    add("--schur", action="store_true", help="the square matrix of the whole Fock space")
    add(
        "--truncated", type=int, metavar="K", help="at level 1, only partitions with at most K rows"
    )
    add("--threads", type=int, metavar="T", help="default: the cores, up to 8")
    add("--checkpoint", metavar="DIR", help="keep finished columns here, and resume from them")
    add(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="a bar on standard error (default: in a terminal)",
    )
    add(
        "-o",
        "--output",
        metavar="FILE",
        help="write .json, .npz, .csv, .tex or .g instead of printing",
    )
    add("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _attach_negatives(words: Sequence[str]) -> list[str]:
    """Keep argparse from taking the value in ``-s -1,0`` or ``--block '-|2'`` for an option."""
    result: list[str] = []
    for word in words:
        if (
            result
            and result[-1] in ("-s", "--multicharge", "--block")
            and re.match(r"-[\d|\s]", word)
        ):
            result[-1] += f"={word}"
        else:
            result.append(word)
    return result


def _run(options: argparse.Namespace) -> None:
    from ._combinatorics.order import NodeOrder
    from ._io import files
    from ._modules.decomposition import compute
    from ._modules.parameters import Parameters
    from ._storage import check_writable

    order = NodeOrder.read(options.e, options.multicharge, options.convention, options.truncated)
    if options.output is not None:
        check_writable(files.destination(options.output))
    D = compute(
        Parameters.of(order),
        options.size,
        options.graded,
        options.block,
        options.schur,
        threads=options.threads,
        progress=options.progress,
        checkpoint=options.checkpoint,
    )
    if options.output is not None:
        D.write(options.output)
    else:
        D.pp()
        sys.stdout.flush()


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(_attach_negatives(sys.argv[1:] if argv is None else argv))
    try:
        _run(options)
    except BrokenPipeError:  # as with `| head`; Python would complain again when it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        print("ariki-koike: interrupted", file=sys.stderr)
        return 130
    except (ValueError, TypeError, OSError, MemoryError, OverflowError, ImportError) as error:
        print(
            f"ariki-koike: error: {' '.join(str(error).split()) or 'out of memory'}",
            file=sys.stderr,
        )
        return 2 if isinstance(error, ValueError | TypeError) else 1
    return 0
