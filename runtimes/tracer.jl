"Numbers that record their operations on a tape."
module Tracer

import LinearAlgebra

const MOST_NODES = 50_000

mutable struct Tape
    id::Int
    inputs::Int
    outcomes::Vector{Char}
    nodes::Vector{String}
    refusal::String
end

const TAPE = Tape(0, 0, [], [], "")

"Ends a call that cannot be traced. The tape keeps the reason, where a `catch` in the user's code cannot lose it."
function refuse(reason)
    isempty(TAPE.refusal) && (TAPE.refusal = reason)
    error(reason)
end

"A node of a tape, or the constant `value` where `node` is 0."
struct Traced <: AbstractFloat
    value::Float64
    node::Int
    tape::Int
end

"Begins a new tape, and returns its inputs."
function start(count, outcomes)
    TAPE.id, TAPE.inputs, TAPE.outcomes, TAPE.nodes, TAPE.refusal = TAPE.id + 1, count, collect(outcomes), [], ""
    return [Traced(NaN, node, TAPE.id) for node in 1:count]
end

function append(text)
    length(TAPE.nodes) < MOST_NODES || refuse("it takes more than 50,000 operations, as an iteration to a tolerance does")
    push!(TAPE.nodes, text * ";")
    return Traced(NaN, TAPE.inputs + length(TAPE.nodes), TAPE.id)
end

isconstant(x::Traced) = x.node == 0

function node(x::Traced)
    isconstant(x) && return append("const $(x.value)").node
    x.tape == TAPE.id || refuse("it keeps a number from one call to the next")
    return x.node
end
node(x::Real) = node(Traced(x))

record(operation, args...) = append(join((operation, map(node, args)...), " "))

apply(f, operation, args...) = all(isconstant, args) ? Traced(f(map(value, args)...)) : record(operation, args...)

function decide(f, comparison, a, b)
    isconstant(a) && isconstant(b) && return f(a.value, b.value)
    record(comparison, a, b)
    return !isempty(TAPE.outcomes) && popfirst!(TAPE.outcomes) == '1'
end

value(x::Traced) = isconstant(x) ? x.value :
    refuse("it needs the value of a number, as a compiled library or a conversion to an integer does")

Traced(x::Traced) = x
for T in (:Real, :Rational)
    @eval Traced(x::$T) = Traced(Float64(x), 0, 0)
end
for T in (:Real, :Bool, :AbstractIrrational)
    @eval Base.promote_rule(::Type{Traced}, ::Type{<:$T}) = Traced
end
Base.promote_rule(::Type{<:AbstractIrrational}, ::Type{Traced}) = Traced
for T in (:Float64, :Float32, :Int)
    @eval Base.$T(x::Traced) = $T(value(x))
end
Base.round(x::Traced, mode::RoundingMode) = Traced(round(value(x), mode))
Base.show(io::IO, ::Traced) = print(io, "<traced>")
for f in (:eps, :floatmin, :floatmax, :typemin, :typemax)
    @eval Base.$f(::Type{Traced}) = Traced($f(Float64))
end
Base.eps(x::Traced) = Traced(eps(value(x)))

for (f, operation) in (:+ => "add", :- => "sub", :* => "mul", :/ => "div", :^ => "!pow",
                       :min => "min", :max => "max", :hypot => "hypot", :copysign => "copysign")
    @eval Base.$f(a::Traced, b::Traced) = apply($f, $operation, a, b)
end
for f in (:abs, :sign, :cbrt, :exp, :expm1, :sinh, :cosh, :tanh, :asinh, :sin, :cos, :tan)
    @eval Base.$f(x::Traced) = apply($f, $(string(f)), x)
end
for f in (:sqrt, :log, :log1p, :log2, :log10, :acosh, :atanh)
    @eval Base.$f(x::Traced) = apply($f, $("!$f"), x)
end
for (f, comparison) in (:< => "lt", :isless => "lt", :<= => "le", :(==) => "eq")
    @eval Base.$f(a::Traced, b::Traced) = decide($f, $comparison, a, b)
end
# A test for NaN has this answer wherever its argument is defined, so the tape asks for that.
for (f, answer) in (:isnan => false, :isinf => false, :isfinite => true)
    @eval Base.$f(x::Traced) = isconstant(x) ? $f(x.value) : (record("!defined", x); $answer)
end
Base.:-(x::Traced) = apply(-, "neg", x)
Base.:^(x::Traced, n::Integer) = apply(^, "pow", x, Traced(n))
Base.:^(x::Traced, p::Rational) = x^Traced(p)
Base.literal_pow(::typeof(^), x::Traced, ::Val{n}) where {n} = x^n
Base.fma(a::Traced, b::Traced, c::Traced) = a * b + c
Base.signbit(x::Traced) = x < 0
for f in (:copysign, :flipsign), T in (:Float64, :Float32)
    @eval Base.$f(x::$T, y::Traced) = $f(Traced(x), y)
end
Base.hypot(a::Traced, b::Traced, c::Traced) = sqrt(a^2 + b^2 + c^2)
# The library's own version rescales to avoid overflow, which takes many branches.
LinearAlgebra.norm2(x::AbstractArray{Traced}) = sqrt(sum(abs2, x))

# An entry that is never set has no value. The constructor that this one hides is still there in the earlier world.
for N in 1:3
    @eval Base.Array{Traced,$N}(::UndefInitializer, size::Vararg{Int,$N}) =
        fill!(Base.invoke_in_world($(Base.get_world_counter()), Array{Traced,$N}, undef, size...), Traced(NaN))
end

"Makes a helper of the user's one operation on the tape."
replace!(helper, name, arity) = @eval (::$(typeof(helper)))(args::Vararg{Traced,$arity}) = record($("@" * name), args...)

"Definitions that hide those of Base, so that code which is written for Float64 alone takes traced numbers."
const SHADOWS = quote
    const Float64 = $Traced
    zeros(args...) = first(args) isa Type ? Base.zeros(args...) : Base.zeros($Traced, args...)
    ones(args...) = first(args) isa Type ? Base.ones(args...) : Base.ones($Traced, args...)
end

"Whether doubles would not cause this error."
isours(error) = error isa Union{MethodError,TypeError,LoadError} || error isa ErrorException && occursin("Traced", error.msg)

caught() = isours(last(current_exceptions()).exception) && refuse("it catches an error that only symbolic numbers cause")

const NAMES_FLOAT64 = Ref(false)

"Puts the definitions into each module of the user's, and lets no `catch` hide an error of the tracer's."
function instrument(code, definitions)
    code === :Float64 && (NAMES_FLOAT64[] = true)
    code isa Expr || return code
    args = Any[instrument(arg, definitions) for arg in code.args]
    code.head == :module && pushfirst!(last(args).args, definitions)
    code.head == :try && args[3] isa Expr && (args[3] = Expr(:block, :($caught()), args[3]))
    code.head == :call && length(args) == 2 && args[1] === :include && insert!(args, 2, code -> instrument(code, definitions))
    return Expr(code.head, args...)
end

"Whether a function has a method for Float64 beside a general one, which traced numbers would take in its place."
function dispatches(user::Module)
    return any(names(user, all = true)) do name
        x = isdefined(user, name) ? getfield(user, name) : nothing
        x isa Module && return x !== user && parentmodule(x) === user && dispatches(x)
        x isa Function && parentmodule(x) === user || return false
        signatures = [method.sig for method in methods(x)]
        return any(a !== b && occursin("Float64", string(a)) && typeintersect(a, b) !== Union{} for a in signatures, b in signatures)
    end
end

end
