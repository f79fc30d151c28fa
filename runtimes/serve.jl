# Serves calls of a user's Julia. README.md has the protocol.
const MODE, FILE, SETUP, HELPERS = ARGS
const CALLS = ARGS[5:end]
const REQUESTS, REPLIES = stdin, stdout
empty!(ARGS)

MODE == "trace" && include("tracer.jl")

"A module with the user's code, after the given definitions."
function load(definitions)
    user = Core.eval(Main, :(module $(gensym("User")) end))
    Core.eval(user, definitions)
    rewrite = MODE == "trace" ? code -> Tracer.instrument(code, definitions) : identity
    include_string(rewrite, user, SETUP, "setup")
    isempty(FILE) || Base.include(rewrite, user, FILE)
    for (name, arity) in split.(split(HELPERS), ":")
        Tracer.replace!(include_string(user, String(name)), name, parse(Int, arity))
    end
    return user
end

function describe(error)
    error isa LoadError && return "$(describe(error.error)) ($(basename(error.file)):$(error.line))"
    lines = split(Base.invokelatest(sprint, showerror, error), "\n")
    return join(split(join(first(lines, startswith(lines[1], "ParseError") ? 5 : 1), " ")), " ")
end

function shaped(entries, shape)
    taken = splice!(entries, 1:prod(shape))
    return isempty(shape) ? taken[1] : length(shape) == 1 ? taken : permutedims(reshape(taken, shape[2], shape[1]))
end

"The shape of a result, and its entries by rows."
flattened(x::Real) = "-", [x]
flattened(x::AbstractMatrix{<:Real}) = join(size(x), "x"), vec(permutedims(x))
function flattened(x)
    x isa Union{AbstractVector,Tuple,NamedTuple} && all(entry -> entry isa Real, x) ||
        error("the result is a $(typeof(x)), where a number, a vector or a matrix is needed")
    return string(length(x)), collect(Any, x)
end

"Call k as a function of its inputs in one vector."
function routine(user, k)
    call, parameters, out = CALLS[3k+1:3k+3]
    names = first.(split.(split(parameters), ":"))
    shapes = [Int[parse(Int, n) for n in split(split(p, ":")[2], "x", keepempty = false)] for p in split(parameters)]
    isempty(out) || push!(names, "out")
    f = include_string(user, "function ($(join(names .* ","))) $call\n$(isempty(out) ? "" : "out") end", "call")
    return function (inputs)
        args = Any[shaped(inputs, shape) for shape in shapes]
        isempty(out) || push!(args, fill(eltype(inputs)(NaN), parse(Int, out)))
        return flattened(Base.invokelatest(f, args...))
    end
end

const MODULES, ROUTINES = Dict(), Dict()

user(shadowed) = get!(() -> load(shadowed ? Tracer.SHADOWS : nothing), MODULES, shadowed)

function answer(k, inputs, word, shadowed = false)
    try
        shape, entries = get!(() -> routine(user(shadowed), k), ROUTINES, (k, shadowed))(inputs)
        return "value $shape " * join(map(word, entries), " ")
    catch error
        is_ours = MODE == "trace" && Tracer.isours(error)
        return (is_ours ? "untraceable " : "raised ") * describe(error)
    end
end

function trace_once(k, count, outcomes, shadowed)
    text = answer(k, Tracer.start(count, outcomes), Tracer.node, shadowed)
    tape = Tracer.TAPE
    return (isempty(tape.refusal) ? text : "untraceable " * tape.refusal) * "\t" * join(tape.nodes)
end

"Code that names Float64 may treat it apart, and then only its shadowed copy does what doubles do."
function trace(k, count, outcomes)
    preferred = trace_once(k, count, outcomes, Tracer.NAMES_FLOAT64[])
    startswith(preferred, "untraceable") || return preferred
    Tracer.NAMES_FLOAT64[] && Base.invokelatest(Tracer.dispatches, user(false)) && return preferred
    other = trace_once(k, count, outcomes, !Tracer.NAMES_FLOAT64[])
    return startswith(other, "untraceable") ? preferred : other
end

reply(text) = (write(REPLIES, "@skewcheck $text\n"); flush(REPLIES))

try
    user(false)
catch error
    reply("raised " * describe(error))
    exit()
end
reply("ready")

for request in eachline(REQUESTS)
    words = split(request)
    k, count = parse(Int, words[1]), parse(Int, words[2])
    reply(MODE == "trace" ? trace(k, count, words[4][2:end]) : answer(k, parse.(Float64, words[4:end]), Float64))
end
