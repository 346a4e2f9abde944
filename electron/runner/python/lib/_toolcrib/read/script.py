"""Decides which tools a script has."""

from __future__ import annotations

import ast
import sys
import warnings
from collections.abc import Iterable

from ..channel import Channel
from .commands import Command, as_data
from .docstrings import read_docstring
from .functions import function_tool, public_functions
from .modules import Module, Project, Unreadable, is_main_guard, on_import, top_statements
from .paths import USES
from .shapes import Shape
from .tracing import Tracer

OTHER_PARSERS = ("optparse", "getopt", "docopt", "typer", "fire", "fileinput")
RESULTS = ("print", "write", "writerow", "writerows", "shutil.copy", "shutil.copy2", "shutil.move", "os.rename", "show")
RESULTS += tuple(USES["saveAs"])
CLOCKS = ("now", "utcnow", "datetime.today", "time.time", "time.strftime", "localtime", "uuid1", "uuid4")


def serve() -> None:
    # Such as for an invalid escape sequence. The script's own run shows them.
    warnings.simplefilter("ignore")
    channel = Channel()
    while True:
        request = channel.receive()
        channel.reply(read_script(request["file"], request["folder"]))
        if not request["keep"]:
            return


def read_script(path: str, folder: str) -> Shape:
    project = Project(path, folder)
    reading: Shape = {"tools": []}
    try:
        script = project.open()
        reading["tools"] = tools_of(script, project)
    except Unreadable as error:
        version = "%d.%d" % sys.version_info[:2]
        message = f"Python {version} cannot read this: {error}" if error.line else str(error)
        reading["problem"] = {"file": error.path, "line": error.line, "message": message}
    except (RecursionError, MemoryError):
        reading["problem"] = {"file": path, "line": None, "message": "It is nested too deeply to be read."}
    modules = [each for each in project.modules.values() if each]
    return {
        **reading,
        "files": list(project.digests.items()),
        "module": project.name,
        "paths": project.fallbacks,
        "readsClock": not reading.get("problem") and any(calls(on_import(each.tree), CLOCKS) for each in modules),
        "mustExit": any(each.imports_any("atexit") for each in modules),
    }


def calls(nodes: Iterable[ast.AST], names: tuple[str, ...]) -> bool:
    called = [ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call)]
    return any(each == name or each.endswith(f".{name}") for each in called for name in names)


def mentions(nodes: Iterable[ast.AST], name: str) -> bool:
    return any(getattr(node, "attr", getattr(node, "id", "")) == name for node in nodes)


def tools_of(script: Module, project: Project) -> list[Shape]:
    modules = [each for each in project.modules.values() if each]
    has_guard = any(map(is_main_guard, script.tree.body))
    if any(each.imports_any("argparse", "click", "rich_click") for each in modules):
        tracer = Tracer(project, script)
        entry = tracer.trace()
        if tracer.found:
            command = tracer.found
            command.unread += [
                node.lineno
                for node in script.nodes
                if isinstance(node, ast.Call)
                and getattr(node.func, "attr", "") == "add_argument"
                and node not in tracer.seen
            ]
            return [command_tool(command, script, entry)]

    functions = public_functions(script, project)
    parses = script.imports_any(*OTHER_PARSERS) or calls(script.nodes, ("parse_args", "parse_known_args"))
    reads_arguments = parses or mentions(script.nodes, "argv") or (has_guard and script.imports_any("click"))
    work = work_line(script)
    is_typed = any(each.annotation for node in functions if node.name != "main" for each in node.args.args)
    # Importing such a script would parse a command line that is not there.
    parses_on_import = mentions(on_import(script.tree), "argv") or calls(on_import(script.tree), ("parse_args",))
    if reads_arguments and (parses_on_import or ((has_guard or work) and (parses or not is_typed))):
        return [command_tool(Command("argparse", unread=[0]), script, None)]
    # A module of constants has no function either, but leaves nothing behind.
    is_program = has_guard or calls(on_import(script.tree), RESULTS)
    if calls(on_import(script.tree), ("input",)) or (is_program and not functions):
        return [command_tool(Command("argparse"), script, None)]

    tools = [function_tool(node, script, project) for node in functions]
    for tool in tools if work else []:
        tool["warnings"].append(
            f"Line {work} runs when the script is imported, before the function does. "
            'Put it under if __name__ == "__main__".'
        )
    return tools


def work_line(script: Module) -> int | None:
    """The first statement at the top level that seems to do the script's work."""
    for node in top_statements(script.tree.body):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
            name = ast.unparse(node.value.func)
            # A method, as in logging.basicConfig(), mostly prepares the script.
            if "." not in name and name != "load_dotenv":
                return node.lineno
    return None


def command_tool(command: Command, script: Module, entry: str | None) -> Shape:
    own = command.description if isinstance(command.description, str) else None
    doc = read_docstring(own or ast.get_docstring(script.tree))
    return {
        "kind": "command",
        "name": "main",
        "line": None,
        "description": doc.summary,
        "help": "\n\n".join(each for each in (doc.rest, command.epilog) if isinstance(each, str) and each),
        "tags": read_docstring(ast.get_docstring(script.tree)).tags,
        "library": command.library,
        "command": as_data(command),
        "entry": entry,
        "readsInput": mentions(script.nodes, "stdin") or script.imports_any("fileinput"),
        "warnings": [],
    }
