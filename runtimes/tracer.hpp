// Serves traces of a user's C or C++, in which every `double` has become a `Traced`. README.md has the protocol.
#pragma GCC system_header
#include <initializer_list>
#include <limits>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <type_traits>

// Memory that is never set gets a pattern, which `node` takes for NaN.
#if __GNUC__ >= 12
#pragma GCC optimize("trivial-auto-var-init=pattern")
#endif
inline void *skewcheck_unset(size_t size) { return __builtin_memset(malloc(size + 1), 0xFE, size); }
void *operator new(size_t size) { return skewcheck_unset(size); }

namespace skewcheck {

// Ends a call. The reply is kept here, where a `catch (...)` in the user's code cannot lose it.
struct Halt {};
inline const char *stopped = nullptr;
[[noreturn]] inline void halt(const char *reply) {
    if (!stopped) stopped = reply;
    throw Halt();
}

enum { MOST_NODES = 50000 };

inline char tape[48 * MOST_NODES], *end = tape, outcomes[MOST_NODES + 2], *outcome = outcomes;
inline int nodes = 0, tapes = 0;

// A node of a tape, or the constant `value` where `node` is 0. So memory that is cleared holds zeros.
struct Traced {
    double value;
    int node, tape;

    Traced() = default;
    constexpr Traced(int node, int tape, double value) : value(value), node(node), tape(tape) {}
    template <class T, class = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>>>
    constexpr Traced(T x) : value(x), node(0), tape(0) {}

    template <class T, class = std::enable_if_t<std::is_integral_v<T>>> constexpr explicit operator T() const {
        if (node) halt("untraceable it converts a number to an integer");
        return T(value);
    }
    constexpr explicit operator bool() const;
};

template <class... Values> Traced append(const char *format, Values... values) {
    if (nodes >= MOST_NODES || end - tape > sizeof tape - 1000)
        halt("untraceable it takes more than 50,000 operations, as an iteration to a tolerance does");
    end += snprintf(end, 1000, format, values...);
    return Traced(++nodes, tapes, NAN);
}

inline int node(Traced x) {
    if (x.node < 0) return node(NAN);
    if (x.node && x.tape != tapes) halt("untraceable it keeps a number from one call to the next");
    return x.node ? x.node : append("const %.17g;", x.value).node;
}

template <class... Args> Traced record(const char *operation, Args... args) {
    char words[12 * sizeof...(args) + 1], *next = words;
    for (int operand : {node(args)...}) next += snprintf(next, 13, " %d", operand);
    return append("%s%s;", operation, words);
}

inline bool decide(const char *comparison, Traced a, Traced b) {
    record(comparison, a, b);
    return *outcome && *outcome++ == '1';
}

#define SKEWCHECK_OPERATOR(sign, name) \
    constexpr Traced operator sign(Traced a, Traced b) { return a.node || b.node ? record(name, a, b) : a.value sign b.value; } \
    constexpr Traced &operator sign##=(Traced &a, Traced b) { return a = a sign b; }
SKEWCHECK_OPERATOR(+, "add") SKEWCHECK_OPERATOR(-, "sub") SKEWCHECK_OPERATOR(*, "mul") SKEWCHECK_OPERATOR(/, "div")
constexpr Traced operator+(Traced x) { return x; }
constexpr Traced operator-(Traced x) { return x.node ? record("neg", x) : -x.value; }

#define SKEWCHECK_COMPARISON(sign, traced) \
    constexpr bool operator sign(Traced a, Traced b) { return a.node || b.node ? traced : a.value sign b.value; }
SKEWCHECK_COMPARISON(<, decide("lt", a, b)) SKEWCHECK_COMPARISON(<=, decide("le", a, b))
SKEWCHECK_COMPARISON(>, decide("lt", b, a)) SKEWCHECK_COMPARISON(>=, decide("le", b, a))
SKEWCHECK_COMPARISON(==, decide("eq", a, b)) SKEWCHECK_COMPARISON(!=, !decide("eq", a, b))
constexpr Traced::operator bool() const { return *this != 0; }

template <class Stream> auto operator<<(Stream &stream, Traced) -> decltype(stream << "") { return stream << "<traced>"; }

// Stands for C's `(double[])`, which C++ lacks, in front of a list in braces.
struct ArrayLiteral {
    template <int N> Traced *operator=(const Traced (&entries)[N]) {
        Traced *copy = new Traced[N];
        for (int i = 0; i < N; i++) copy[i] = entries[i];
        return copy;
    }
};

// Stands for `exit`, `abort` and a failed `assert`.
[[noreturn]] inline void stop(...) { halt("raised the program stops"); }

// C's `abs` takes an integer, so a call with a traced number must not compile.
inline int integer_abs(int n) { return n < 0 ? -n : n; }

// Stands for `memcmp`.
inline int compare_bytes(...) { halt("untraceable it compares bytes, as `memcmp` does"); }

inline int serve(void (*call)(int, Traced *, Traced *)) {
    int k, n, m;
    puts("@skewcheck ready");
    while (fflush(stdout), scanf("%d %d %d %50001s", &k, &n, &m, outcomes) == 4) {
        *(end = tape) = 0, outcome = outcomes + 1, nodes = n, tapes++, stopped = nullptr;
        Traced *x = new Traced[n + m], *out = x + n;
        for (int i = 0; i < n + m; i++) x[i] = i < n ? Traced(i + 1, tapes, NAN) : Traced(NAN);
        try {
            call(k, x, out);
            for (int i = 0; i < m; i++) out[i].node = node(out[i]);
        } catch (...) {
            if (!stopped) stopped = "raised a C++ exception";
        }
        if (stopped) printf("@skewcheck %s", stopped);
        else printf("@skewcheck value %d", m);
        for (int i = 0; i < m && !stopped; i++) printf(" %d", out[i].node);
        printf("\t%s\n", tape);
        delete[] x;
    }
    return 0;
}

}

// Each function of math.h gets an overload, which is found with and without `std::`. In the namespace of `Traced`,
// argument-dependent lookup would prefer it to a user's template of the same name.
#define SKEWCHECK_FUNCTION(name, result, parameters, ...) \
    namespace skewcheck::math { inline result name parameters { return __VA_ARGS__; } } \
    namespace std { using skewcheck::math::name; } \
    using skewcheck::math::name;
#define SKEWCHECK_UNARY(name, operation) \
    SKEWCHECK_FUNCTION(name, Traced, (Traced x), x.node ? record(#operation, x) : std::name(x.value))
#define SKEWCHECK_BINARY(name, operation) \
    SKEWCHECK_FUNCTION(name, Traced, (Traced a, Traced b), a.node || b.node ? record(#operation, a, b) : std::name(a.value, b.value))
// A test for NaN has this answer wherever its argument is defined, so the tape asks for that.
#define SKEWCHECK_TEST(name, answer) \
    SKEWCHECK_FUNCTION(name, bool, (Traced x), x.node ? (record("!defined", x), answer) : std::name(x.value))

SKEWCHECK_UNARY(fabs, abs) SKEWCHECK_UNARY(abs, abs) SKEWCHECK_UNARY(sqrt, sqrt) SKEWCHECK_UNARY(cbrt, cbrt)
SKEWCHECK_UNARY(exp, exp) SKEWCHECK_UNARY(expm1, expm1) SKEWCHECK_UNARY(log, log) SKEWCHECK_UNARY(log1p, log1p)
SKEWCHECK_UNARY(log2, log2) SKEWCHECK_UNARY(log10, log10) SKEWCHECK_UNARY(sinh, sinh) SKEWCHECK_UNARY(cosh, cosh)
SKEWCHECK_UNARY(tanh, tanh) SKEWCHECK_UNARY(asinh, asinh) SKEWCHECK_UNARY(acosh, acosh) SKEWCHECK_UNARY(atanh, atanh)
SKEWCHECK_UNARY(sin, sin) SKEWCHECK_UNARY(cos, cos) SKEWCHECK_UNARY(tan, tan) SKEWCHECK_UNARY(atan, atan)
SKEWCHECK_BINARY(pow, pow) SKEWCHECK_BINARY(fmin, min) SKEWCHECK_BINARY(fmax, max) SKEWCHECK_BINARY(hypot, hypot)
SKEWCHECK_BINARY(copysign, copysign)
SKEWCHECK_TEST(isnan, false) SKEWCHECK_TEST(isinf, false) SKEWCHECK_TEST(isfinite, true)
SKEWCHECK_FUNCTION(fma, Traced, (Traced a, Traced b, Traced c), a * b + c)
SKEWCHECK_FUNCTION(signbit, bool, (Traced x), x < 0)

namespace std {
inline skewcheck::Traced min(skewcheck::Traced a, skewcheck::Traced b) { return fmin(a, b); }
inline skewcheck::Traced max(skewcheck::Traced a, skewcheck::Traced b) { return fmax(a, b); }
template <> struct numeric_limits<skewcheck::Traced> : numeric_limits<double> {};
// These stand for the traits of the same names, which may not be specialised.
#define SKEWCHECK_TRAIT(name) \
    template <class T> struct skewcheck_##name : bool_constant<name##_v<T> || is_same_v<remove_cv_t<T>, skewcheck::Traced>> {}; \
    template <class T> constexpr bool skewcheck_##name##_v = skewcheck_##name<T>::value;
SKEWCHECK_TRAIT(is_floating_point) SKEWCHECK_TRAIT(is_arithmetic)
}
