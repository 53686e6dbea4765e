"""The `scantling` command."""

import gc
import io
import os
import signal
import sys


def main() -> None:
    # While modules load there is nothing to tidy up, so Ctrl-C may end the process at once, without a traceback.
    handler = signal.getsignal(signal.SIGINT)
    if handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The matrices are small: more threads gain nothing, and on a busy machine they spin for many times as long.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Start-up makes many objects and no garbage, and at Python's usual threshold would be searched hundreds of times.
    gc.set_threshold(50_000)
    try:
        from scantling.cli import main as commands
    except Exception as error:  # Python would exit 1, which means non-compliant
        mend = "install Scantling again, and if that does not help, please report it to its maintainers"
        print(f"error: internal error: {type(error).__name__}: {error}; {mend}", file=sys.stderr)
        raise SystemExit(70) from None

    _buffer_output()
    try:
        signal.signal(signal.SIGINT, handler)
        commands()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _buffer_output() -> None:
    """Unbuffered, as under PYTHONUNBUFFERED, Python drops the rest of a short write without an error."""
    if sys.stdout is None:
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(io.FileIO(os.devnull, "w")))
    elif isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        buffer = io.BufferedWriter(io.FileIO(sys.stdout.fileno(), "w", closefd=False))
        sys.stdout = io.TextIOWrapper(buffer, sys.stdout.encoding, sys.stdout.errors, line_buffering=True)


if __name__ == "__main__":
    main()
