"""The child process of `workbook`: a workbook on standard input, and a JSON line for each filled row on the output.

Its arguments are the caps on memory and on characters, and then the caller's import path.
"""

import io
import json
import sys
from contextlib import suppress

TOO_LARGE, NOT_A_WORKBOOK = 2, 3


def main(max_memory: int, max_characters: int) -> int:
    """Prints the rows, and returns the exit status."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    # Windows has no such caps, and a lower one may be in force already.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (max_memory, max_memory))
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for about in workbook.sheets_metadata:
            if about.visible != SheetVisibleEnum.Visible:
                continue
            sheet = workbook.get_sheet_by_name(about.name)
            for number, row in enumerate(sheet.iter_rows() if sheet.height else (), 1):
                if row.count("") < len(row):
                    line = json.dumps([about.name, number, [_as_text(cell) for cell in row]])
                    max_characters -= len(line)
                    if max_characters < 0:
                        return TOO_LARGE
                    print(line)
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # The library's panics are no `Exception`.
        return TOO_LARGE if "limit exceeded" in str(error) else NOT_A_WORKBOOK
    return 0


def _as_text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


if __name__ == "__main__":
    sys.path[:] = sys.argv[3:]
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
