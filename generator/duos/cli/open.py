"""duos open."""

from __future__ import annotations

import signal

import click

from . import options


@click.command("open")
@options.paths("files", "[FILE...]", required=False)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def open_pages(files: tuple[str, ...], no_browser: bool) -> None:
    """Check workbooks, work out charges and change inputs in a browser, on this computer only."""
    import webbrowser

    from duos.web.server import Server

    server = Server(files)
    # Being told to end is the same as Ctrl+C, which lets any work in hand remove its files.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    click.echo(server.address)
    click.echo("Keep this window open while you work. Press Ctrl+C to stop.", err=True)
    if not no_browser:
        webbrowser.open(server.address)
    server.run()
