"""Serves calls of a user's Python. README.md has the protocol."""
import importlib
import importlib.util
import os
import sys
import traceback

import skewcheck_tracer as tracer

HERE = os.path.dirname(os.path.abspath(__file__))


def import_file(path):
    """Imports a file, as a part of its package if it has one."""
    folder, name = os.path.split(os.path.splitext(path)[0])
    sys.path.insert(0, folder)
    dotted = name
    while os.path.exists(os.path.join(folder, "__init__.py")):
        folder, package = os.path.split(folder)
        dotted = package + "." + dotted
    if dotted != name:
        sys.path[0] = folder
        sys.path.append(os.path.dirname(path))
        return importlib.import_module(dotted)
    spec = importlib.util.spec_from_file_location(name, path)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def load(file, setup):
    """The names that a call may use."""
    sys.path[0] = os.getcwd()
    names = {}
    exec(compile(setup, "<setup>", "exec"), names)
    return {**names, **vars(import_file(file))} if file else names


def describe(error):
    frames = [f for f in traceback.extract_tb(error.__traceback__) if not f.filename.startswith((HERE, "<"))]
    own = [f for f in frames if not tracer.is_installed(f.filename)] or frames
    place = " (%s:%d)" % (os.path.basename(own[-1].filename), own[-1].lineno) if own else ""
    kind = "" if isinstance(error, tracer.Untraceable) else type(error).__name__ + ": "
    return " ".join((kind + str(error) + place).split())


def shaped(entries, shape):
    """The next entries as a number or an array. Code that has loaded NumPy gets its arrays, and other code gets lists."""
    if not shape:
        return next(entries)
    rows = [shaped(entries, shape[1:]) for _ in range(shape[0])]
    return sys.modules["numpy"].array(rows) if "numpy" in sys.modules else rows


def flattened(value):
    """The shape of a result, and its entries by rows."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (int, float, tracer.Traced)):
        return [], [value]
    if isinstance(value, (str, dict, set)) or not hasattr(value, "__iter__"):
        raise ValueError("the result holds a %s, where a real number is needed" % type(value).__name__)
    parts = [flattened(part) for part in value]
    if not parts or any(shape != parts[0][0] for shape, _ in parts):
        raise ValueError("the result is neither a number, a vector nor a matrix")
    return [len(parts)] + parts[0][0], [entry for _, entries in parts for entry in entries]


def routine(names, call, parameters, out):
    """A call as a function of its inputs in one list."""
    shapes = [(name, [int(n) for n in shape.split("x") if n]) for name, shape in (p.split(":") for p in parameters.split())]
    code = compile(call, "<call>", "exec" if out else "eval")

    def run(inputs, number):
        entries = iter(inputs)
        scope = {**names, **{name: shaped(entries, shape) for name, shape in shapes}}
        if out:
            scope["out"] = shaped(iter([number(float("nan"))] * int(out)), [int(out)])
        value = eval(code, scope)
        return flattened(scope["out"] if out else value)

    return run


def serve(mode, file, setup, helpers, *calls):
    requests, replies = sys.stdin, sys.stdout
    sys.stdin = open(os.devnull)
    sys.argv = [file]

    def reply(text):
        replies.write("@skewcheck " + text + "\n")
        replies.flush()

    def value(result, word):
        shape, entries = result
        return " ".join(["value", "x".join(map(str, shape)) or "-"] + [repr(word(entry)) for entry in entries])

    try:
        names = load(file, setup)
        if mode == "trace":
            tracer.patch(names, [helper.split(":")[0] for helper in helpers.split()])
    except BaseException as error:
        return reply("raised " + describe(error))
    reply("ready numpy" if "numpy" in sys.modules else "ready")

    routines = {}
    for request in requests:
        k, count, _, *words = request.split()
        try:
            if mode == "trace":
                inputs = tracer.start(int(count), words[0][1:])
                sys.settrace(tracer.watch)
            if k not in routines:
                routines[k] = routine(names, *calls[3 * int(k) :][:3])
            if mode == "trace":
                text = value(routines[k](inputs, tracer.lift), lambda entry: tracer.lift(entry).node)
            else:
                text = value(routines[k](map(float, words), float), float)
        except BaseException as error:
            is_ours = mode == "trace" and isinstance(error, (TypeError, AttributeError))
            text = ("untraceable " if is_ours else "raised ") + describe(error)
        if tracer.tape.refusal:
            text = "untraceable " + describe(tracer.tape.refusal)
        reply(text + "\t" + "".join(tracer.tape.nodes) if mode == "trace" else text)


serve(*sys.argv[1:])
