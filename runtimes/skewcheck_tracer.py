"""Numbers that record their operations on a tape, and versions of math and NumPy that accept them."""
import math
import numbers
import operator
import os
import re
import sys
import warnings

MOST_NODES = 50000

PARTIAL = set("div pow sqrt log log1p log2 log10 acosh atanh".split())

# The messages of errors that only traced numbers cause. A double has no length and no entries either.
OURS = re.compile(r"Traced(?!'.* (len|iterable|subscriptable))|ufunc|dtype\('O'|object arrays|numpy.object")


class Untraceable(BaseException):
    """It is no Exception, so that most handlers let it through. The tape remembers it, for those that do not."""

    def __init__(self, reason):
        super().__init__(reason)
        tape.refusal = tape.refusal or self


class Tape:
    def __init__(self, inputs, outcomes):
        self.inputs, self.outcomes, self.nodes, self.refusal = inputs, iter(outcomes), [], None


tape = Tape(0, "")


def start(count, outcomes):
    """Begins a new tape, and returns its inputs."""
    global tape
    tape = Tape(count, outcomes)
    return [Traced(node + 1) for node in range(count)]


def append(text, is_numpy=False):
    if len(tape.nodes) >= MOST_NODES:
        raise Untraceable("it takes more than 50,000 operations, as an iteration to a tolerance does")
    tape.nodes.append(text + ";")
    return Traced(tape.inputs + len(tape.nodes), is_numpy)


def lift(x):
    if not isinstance(x, Traced):
        return append("const %r" % float(x))
    if x.tape is not tape:
        raise Untraceable("it keeps a number from one call to the next")
    return x


def record(operation, *args):
    """What an operation that throws returns is a float of Python's own."""
    text = " ".join([operation] + [str(lift(x).node) for x in args])
    if operation.startswith("!"):
        return append(text)
    return append("!" * (operation in PARTIAL and numpy_throws()) + text, any(map(is_numpy, args)))


def numpy_throws():
    """Whether `np.errstate` or a filter of warnings makes NumPy throw where an operation is undefined."""
    modes = {sys.modules["numpy"].geterr()[error] for error in ("divide", "invalid")} if "numpy" in sys.modules else ()
    is_error = any(action == "error" and issubclass(RuntimeWarning, kind) for action, _, kind, *_ in warnings.filters)
    return "raise" in modes or "warn" in modes and is_error


def is_numpy(x):
    return x.is_numpy if isinstance(x, Traced) else type(x).__module__ == "numpy"


def retyped(x, is_numpy):
    """The same number, as a float of NumPy's or of Python's."""
    return Traced(lift(x).node, is_numpy) if isinstance(x, Traced) else x


def decide(comparison, a, b):
    truth = Truth if record(comparison, a, b).is_numpy else bool
    return truth(next(tape.outcomes, "0") == "1")


def forwarded(name):
    def method(self, *others, **options):
        if name in ("__add__", "__radd__") and is_boolean(others[0]):
            raise Untraceable('it adds booleans, which in NumPy means "or" unless an array of floats has held them')
        result = getattr(self.value, name)(*[x.value if isinstance(x, Truth) else x for x in others], **options)
        return Truth(result) if type(result) is type(self.value) else result

    return method


class Truth:
    """Stands for a boolean of NumPy's, on which `~` means "not"."""

    def __init__(self, value):
        self.value = sys.modules["numpy"].bool_(value)

    __getattr__ = lambda self, name: getattr(self.value, name) if name[0] != "_" else object.__getattribute__(self, name)
    __array__ = lambda self, dtype=None, **_: sys.modules["numpy"].full((), self.value).astype(dtype or bool)


for name in "bool int float hash invert eq ne lt le gt ge add radd sub rsub mul rmul truediv and rand or ror xor rxor".split():
    setattr(Truth, "__%s__" % name, forwarded("__%s__" % name))


def watch(frame, event, argument):
    """For `sys.settrace`. The tape remembers an error that a double would not cause, as the user's code may catch it."""
    if event == "call" and (frame.f_globals is globals() or is_installed(frame.f_code.co_filename)):
        return None
    frame.f_trace_lines = False
    if event == "exception" and OURS.search(str(argument[1])):
        tape.refusal = tape.refusal or argument[1]
    return watch


def is_boolean(x):
    return type(x).__name__ in ("bool", "bool_", "Truth")


def is_number(x):
    return isinstance(x, numbers.Real) or is_boolean(x)


def binary(method):
    return lambda a, b: method(a, b) if is_number(b) else NotImplemented


def arithmetic(operation):
    """An operator and its reflection. Python's floats throw on a division by zero, and those of NumPy do not."""

    def apply(a, b):
        throws = operation in ("div", "pow") and not (is_numpy(a) or is_numpy(b))
        return record("!" * throws + operation, a, b)

    return binary(apply), binary(lambda a, b: apply(b, a))


def needs_value(self, *_):
    raise Untraceable("it needs the value of a number, as a compiled library or a conversion to an integer does")


class Traced:
    __slots__ = ("node", "tape", "is_numpy")

    def __init__(self, node, is_numpy=False):
        self.node, self.tape, self.is_numpy = node, tape, is_numpy

    __add__, __radd__ = arithmetic("add")
    __sub__, __rsub__ = arithmetic("sub")
    __mul__, __rmul__ = arithmetic("mul")
    __truediv__, __rtruediv__ = arithmetic("div")
    __pow__, __rpow__ = arithmetic("pow")
    __lt__ = binary(lambda a, b: decide("lt", a, b))
    __le__ = binary(lambda a, b: decide("le", a, b))
    __gt__ = binary(lambda a, b: decide("lt", b, a))
    __ge__ = binary(lambda a, b: decide("le", b, a))
    __eq__ = binary(lambda a, b: decide("eq", a, b))
    __ne__ = binary(lambda a, b: decide("eq", a, b) ^ True)
    __bool__ = lambda self: bool(self != 0)
    __neg__ = lambda self: record("neg", self)
    __abs__ = lambda self: record("abs", self)
    __pos__ = __copy__ = __deepcopy__ = conjugate = copy = lambda self, *_: self
    __float__ = __int__ = __index__ = __round__ = __floor__ = __ceil__ = __trunc__ = __hash__ = needs_value
    __mod__ = __rmod__ = __floordiv__ = __rfloordiv__ = __divmod__ = __rdivmod__ = needs_value
    is_integer = as_integer_ratio = needs_value
    item = lambda self: retyped(self, False)
    __format__ = __repr__ = lambda self, *_: "<traced>"
    sqrt = lambda self: record("sqrt", self)
    real = property(lambda self: self)
    imag = 0.0


numbers.Real.register(Traced)


class FloatType(type):
    def __instancecheck__(cls, x):
        return isinstance(x, (float, Traced))


class Float(metaclass=FloatType):
    """Stands for `float` in the user's modules. NumPy takes it for the dtype `object`."""

    def __new__(cls, x=0.0):
        return retyped(x, False) if isinstance(x, Traced) else float(x)


def scalar(original, traced):
    """A function that is `traced` where an argument is, and otherwise the original."""
    return lambda *args, **options: (traced if any(isinstance(x, Traced) for x in args) else original)(*args, **options)


def recorder(operation):
    return lambda *args: record(operation, *args)


def finiteness(answer):
    """A test for NaN has this answer wherever its argument is defined, so the tape asks for that."""
    return lambda x: (record("!defined", x), answer)[1]


def extremum(original):
    def traced(*args, **options):
        if options:
            return original(*args, **options)
        items = list(args[0]) if len(args) == 1 else args
        return record(original.__name__, *items) if any(isinstance(x, Traced) for x in items) else original(items)

    return traced


SHARED = "sqrt cbrt exp expm1 log log1p log2 log10 sinh cosh tanh sin cos tan hypot copysign".split()
TESTS = {"isnan": finiteness(False), "isinf": finiteness(False), "isfinite": finiteness(True)}


def math_replacements():
    table = {name: recorder("!" + name) for name in SHARED + "pow asinh acosh atanh".split()}
    for name, traced in {**table, **TESTS, "fabs": lambda x: retyped(abs(x), False)}.items():
        if hasattr(math, name):
            yield getattr(math, name), scalar(getattr(math, name), traced)
    yield math.fsum, lambda terms: retyped(sum(terms, 0.0), False)
    yield max, extremum(max)
    yield min, extremum(min)


class Elementwise:
    """Stands for a ufunc, and applies `traced` to each entry of an array of objects."""

    def __init__(self, np, ufunc, traced):
        self.ufunc, self.asarray, self.is_test = ufunc, np.asarray, traced in TESTS.values()
        self.on_objects = np.frompyfunc(scalar(ufunc, lambda *args: retyped(traced(*args), True)), ufunc.nin, 1)

    def __call__(self, *args, **options):
        if all(self.asarray(x).dtype != object for x in args):
            return self.ufunc(*args, **options)
        result = self.on_objects(*args, **options)
        return self.asarray(result, bool)[()] if self.is_test else result

    def __getattr__(self, name):
        return getattr(self.ufunc, name)


def numpy_replacements(np):
    renamed = dict(maximum="max", minimum="min", fmax="max", fmin="min", arcsinh="asinh", arccosh="acosh", arctanh="atanh")
    table = {name: recorder(renamed.get(name, name)) for name in SHARED + ["sign"] + list(renamed)}
    for name, traced in {**table, **TESTS, "fabs": operator.abs}.items():
        yield getattr(np, name), Elementwise(np, getattr(np, name), traced)

    asarray, finfo = np.asarray, np.finfo
    yield finfo, lambda kind: finfo(float if kind in (Float, Traced) or kind == np.dtype(object) else kind)

    def holding_objects(create):
        def created(*args, **options):
            to_doubles = create is asarray and all(x in (float, Float, np.float64) for x in [*args[1:], *options.values()])
            if to_doubles and args and type(args[0]) is np.ndarray and args[0].dtype == float:
                # A copy would not share its entries with the array.
                return args[0]
            is_double = lambda x: x is np.float64 or x is float
            if is_double(options.get("dtype")):
                options["dtype"] = object
            array = create(*[object if is_double(x) else x for x in args], **options)
            if array.dtype == object and array.flags.writeable:
                for i, entry in enumerate(array.flat):
                    array.flat[i] = float(entry) if is_boolean(entry) else retyped(entry, True)
            return array.astype(object) if array.dtype == float else array

        return created

    for name in "array asarray zeros ones full eye identity zeros_like ones_like full_like".split():
        yield getattr(np, name), holding_objects(getattr(np, name))
    # An entry that is never set has no value.
    full, full_like = holding_objects(np.full), holding_objects(np.full_like)
    yield np.empty, lambda shape, *args, **options: full(shape, math.nan, *args, **options)
    yield np.empty_like, lambda like, *args, **options: full_like(like, math.nan, *args, **options)


def is_installed(path):
    return path.startswith(os.path.dirname(os.__file__)) or "-packages" in path


def patch(names, helpers):
    """Replaces functions under every name that a loaded module has for them, so `from math import sqrt` is covered."""
    np = sys.modules.get("numpy")
    pairs = list(math_replacements()) + list(numpy_replacements(np) if np else [])
    pairs += [(eval(name, dict(names)), scalar(eval(name, dict(names)), recorder("@" + name))) for name in helpers]
    table = {id(original): replacement for original, replacement in pairs}
    modules = [module for name, module in list(sys.modules.items()) if not name.startswith("numpy.")]
    spaces = [getattr(module, "__dict__", {}) for module in modules if module is not sys.modules[__name__]]
    for space in [names] + [space for space in spaces if isinstance(space, dict)]:
        space.update({name: table[id(value)] for name, value in space.items() if id(value) in table})
        is_users = not is_installed(space.get("__file__") or os.__file__) and space.get("__name__") != "__main__"
        if space is names or is_users:
            space.setdefault("float", Float)
