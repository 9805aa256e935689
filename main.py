"""Perron's entry point: with no command it opens the window, with one it runs headless."""

import sys


def main() -> int:
    from cli.app import COMMANDS, run

    arguments = sys.argv[1:]
    if arguments and arguments[0] in (*COMMANDS, "--help", "-h", "--version"):
        return run(arguments)

    from gui.launch import launch

    return launch(arguments)


if __name__ == "__main__":
    sys.exit(main())
