"""The command line. Exit status: 0 done, 1 a check failed, 2 bad input or usage."""

from __future__ import annotations

import click

from duos.calculation.accepting import OpenWarningsError
from duos.files.problems import InputError
from duos.version import __version__

from . import build, demo, diff, explain, forecast, init, publish, report, roll, run, schedule, sweep, terminal, verify
from .open import open_pages


def _in_one_line(error: Exception) -> str:
    if isinstance(error, OSError):
        remedy = "Check the name, the permissions and the disk space."
        return f"{error.filename or 'The output'}: {error.strerror or error}. {remedy}"
    if isinstance(error, MemoryError):
        return "There is not enough memory for these inputs. Use shorter lists, or a larger machine."
    return "A rule or a file nests too deeply. Split the rule into named steps."


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            for line in str(error).splitlines():
                click.echo(f"Error: {line}", err=True)
            ctx.meta.pop(terminal.OPEN, None)
            ctx.exit(2)
        except (OSError, MemoryError, RecursionError) as error:
            if isinstance(error, BrokenPipeError):
                raise  # Whatever reads our output has had enough, and click ends quietly.
            click.echo(f"Error: {_in_one_line(error)}", err=True)
            ctx.exit(2)
        except OpenWarningsError as error:
            terminal.tell_warnings(error.warnings)
            click.echo("Stopped, because --strict was given. Nothing was written.", err=True)
            ctx.exit(1)
        finally:
            terminal.remind_of_warnings(ctx)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    commands=[
        demo.demo, init.init, run.run, build.build, verify.verify, publish.publish,
        schedule.schedule, explain.explain, diff.diff, sweep.sweep, roll.roll, forecast.forecast,
        report.report, open_pages,
    ],
)  # fmt: skip
@click.version_option(__version__, prog_name="duos")
def commands() -> None:
    """Great Britain's network charging models: calculate them, publish live workbooks, and prove that both agree."""
