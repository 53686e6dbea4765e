"""The `scantling` command."""

import signal


def main() -> None:
    # While modules load there is nothing to tidy up, so Ctrl-C may end the process at once, without a traceback.
    handler = signal.getsignal(signal.SIGINT)
    if handler is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from scantling.cli import main as commands

    try:
        signal.signal(signal.SIGINT, handler)
        commands()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    main()
