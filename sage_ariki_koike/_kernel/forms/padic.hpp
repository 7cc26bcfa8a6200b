// p-adic numbers that know how many of their digits are right, by the rules (19) of
// docs/positive-characteristic.md.
#pragma once
#include <vector>

#include "forms/limbs.hpp"
#include "forms/modular.hpp"

namespace ak {

// A result would need a digit that is not known. The caller starts again with longer numbers.
struct LostPrecision : std::exception {};

// A mantissa is an integer modulo M = p^digits, in L words; R = 2^(64 L).
// If BINARY, p is 2 and M is R. Else M is the largest power of p below R / 2, so that the sum of two
// mantissas fits, and x is held as x R modulo M (Montgomery's form).
template <int L, bool BINARY>
class Padics {
    static_assert(L >= 2, "`natural` needs every word to be below M");

  public:
    static constexpr bool IS_BINARY = BINARY;
    using Mantissa = Limbs<L>;
    // p^exponent * mantissa, up to a multiple of p^precision. It is *tidy* if the mantissa is a unit,
    // or if exponent = precision: then nothing is known but that the number is such a multiple.
    struct Value {
        Mantissa mantissa;
        int exponent, precision;
    };
    const u64 p;
    int digits = 0;

  private:
    // The exponent and the precision of an exact zero. Sums of a few exponents must stay far from it.
    static constexpr int EXACT = 1 << 28;
    static_assert(4 * i64(EXACT) <= INT32_MAX);

    Mantissa modulus_{{1}};         // M
    Mantissa square_{{1}};          // R^2 modulo M
    Mantissa minus_inverse_{};      // -1 / M modulo R
    u64 p_inverse_ = 0;             // 1 / p modulo 2^64
    int trusted_ = 0;               // the digits of an integer that count as known
    std::vector<Mantissa> powers_;  // of p, below M
    std::vector<Value> integers_, reciprocals_;

    // Of a number below 2 M.
    Mantissa reduced(const Mantissa& x) const {
        if constexpr (BINARY) return x;
        Mantissa less = x;
        const bool wrapped = less.subtract(modulus_);
        return wrapped ? x : less;
    }
    Mantissa sum(Mantissa x, const Mantissa& y) const {
        x.add(y);
        return reduced(x);
    }
    // For odd p this is x y / R modulo M. Each pass adds x times a word of y, and then the multiple of M
    // that clears the lowest word, which it drops. Only x must be below M.
    Mantissa product(const Mantissa& x, const Mantissa& y) const {
        if constexpr (BINARY) return x.low_product(y);
        Mantissa z{};
#pragma GCC unroll 8
        for (int s = 0; s < L; ++s) {
            u128 added = u128(x[0]) * y[s] + z[0];
            const u64 factor = u64(added) * minus_inverse_[0];
            u128 cleared = u128(factor) * modulus_[0] + u64(added);
#pragma GCC unroll 8
            for (int t = 1; t < L; ++t) {
                added = u128(x[t]) * y[s] + z[t] + u64(added >> 64);
                cleared = u128(factor) * modulus_[t] + u64(added) + u64(cleared >> 64);
                z[t - 1] = u64(cleared);
            }
            z[L - 1] = u64(added >> 64) + u64(cleared >> 64);
        }
        return reduced(z);
    }
    Mantissa from_word(u64 x) const { return BINARY ? Mantissa{{x}} : product(square_, Mantissa{{x}}); }
    Mantissa as_integer(const Mantissa& x) const { return BINARY ? x : product(x, Mantissa{{1}}); }
    // x p^by.
    Mantissa raised(const Mantissa& x, int by) const {
        if (by >= digits) return {};
        if (by == 0) return x;
        return BINARY ? x.shifted(by) : product(x, powers_[by]);
    }
    Value natural(u64 x) const {
        if (!x) return zero();
        int exponent = 0;
        for (; x % p == 0; x /= p) ++exponent;
        return {from_word(x), exponent, exponent + trusted_};
    }
    // 1 / p modulo R. Each step of Newton's method doubles the words that are right.
    Mantissa long_p_inverse() const {
        Mantissa x{{p_inverse_}};
        for (int known = 1; known < L; known *= 2) {
            Mantissa correction{{2}};
            correction.subtract(x.low_product(Mantissa{{p}}));
            x = x.low_product(correction);
        }
        return x;
    }
    void prepare_montgomery() {
        for (Mantissa next = modulus_;; ++digits) {
            const u64 carry = next.scale(p);
            if (carry || next[L - 1] >> 63) break;
            modulus_ = next;
        }
        p_inverse_ = inverse_word(p);
        const Mantissa factor = long_p_inverse();
        minus_inverse_.subtract(Mantissa{{1}});
        for (int t = 0; t < digits; ++t) minus_inverse_ = minus_inverse_.low_product(factor);
        for (int t = 0; t < 2 * 64 * L; ++t) square_ = sum(square_, square_);
        powers_.push_back(from_word(1));
        while (int(powers_.size()) < digits) powers_.push_back(product(powers_.back(), from_word(p)));
    }

  public:
    // Integers up to `largest` can be inverted. Tests distrust some digits, to make precision run out.
    Padics(u64 p, size_t largest, int distrusted = 0) : p(p) {
        if (BINARY) digits = 64 * L;
        else prepare_montgomery();
        trusted_ = std::max(1, digits - distrusted);
        integers_.push_back(zero());
        reciprocals_.push_back(zero());
        for (size_t x = 1; x <= largest; ++x) {
            integers_.push_back(natural(x));
            reciprocals_.push_back(inverse(integers_[x]));
        }
    }
    static Value zero() { return {{}, EXACT, EXACT}; }
    // Any multiple of p^precision.
    static Value unknown(int precision) { return {{}, precision, precision}; }
    static bool is_zero(const Value& x) { return x.exponent >= EXACT; }
    // For a tidy value: whether it cannot be told from zero.
    static bool is_negligible(const Value& x) { return x.exponent >= x.precision; }

    Value integer(i64 x) const {
        const u64 size = x < 0 ? -u64(x) : u64(x);
        const Value value = size < integers_.size() ? integers_[size] : natural(size);
        return x < 0 ? negate(value) : value;
    }
    Value reciprocal(int x) const { return x < 0 ? negate(reciprocals_[-x]) : reciprocals_[x]; }
    Value negate(const Value& x) const {
        Mantissa opposite = BINARY || x.mantissa.is_zero() ? Mantissa{} : modulus_;
        opposite.subtract(x.mantissa);
        return {opposite, x.exponent, x.precision};
    }
    Value multiply(const Value& x, const Value& y) const {
        if (is_zero(x) || is_zero(y)) return zero();
        const int precision = std::min(x.exponent + y.precision, y.exponent + x.precision);
        return {product(x.mantissa, y.mantissa), x.exponent + y.exponent, precision};
    }
    // The sum is not tidied, since most are summed again at once.
    Value add(const Value& x, const Value& y) const {
        const bool is_x_lower = x.exponent <= y.exponent;
        const Value& low = is_x_lower ? x : y;
        const Value& high = is_x_lower ? y : x;
        const Mantissa aligned = raised(high.mantissa, high.exponent - low.exponent);
        return {sum(low.mantissa, aligned), low.exponent, std::min(x.precision, y.precision)};
    }
    // For long sums of products, where all numbers of a row or a column are held over one power of p.
    Mantissa over_power(const Value& x, int exponent) const {
        return raised(x.mantissa, x.exponent - exponent);
    }
    // A sum of products of mantissas, which is reduced only at its end.
    using LongSum = Limbs<BINARY ? L : 2 * L + 1>;
    [[gnu::always_inline]] static void add_product(LongSum& sum, const Mantissa& x, const Mantissa& y) {
        if constexpr (BINARY) sum.add(x.low_product(y));
        else sum.add(x.whole_product(y));
    }
    Mantissa total(const LongSum& long_sum) const {
        if constexpr (BINARY) {
            return long_sum;
        } else {
            // Write it as low + middle R + high R^2, and divide by R.
            Mantissa low, middle;
            std::copy_n(long_sum.limbs, L, low.limbs);
            std::copy_n(long_sum.limbs + L, L, middle.limbs);
            const Mantissa lower = sum(product(Mantissa{{1}}, low), product(powers_[0], middle));
            return long_sum[2 * L] ? sum(lower, from_word(long_sum[2 * L])) : lower;
        }
    }
    // Move the factors p from the mantissa to the exponent. The precision stays.
    Value tidy(Value x) const {
        if (x.mantissa.is_zero()) return unknown(x.precision);
        if constexpr (BINARY) {
            if (const int twos = x.mantissa.trailing_zeros()) {
                x.mantissa = x.mantissa.shifted(-twos);
                x.exponent += twos;
            }
        } else {
            // R is a unit, so Montgomery's form is divisible by p just if the number is.
            while (x.exponent < x.precision && x.mantissa.divide_exactly(p, p_inverse_)) ++x.exponent;
        }
        return is_negligible(x) ? unknown(x.precision) : x;
    }
    // Modulo p, of a tidy value that must be an integer.
    u64 residue(const Value& x) const {
        if (x.precision < 1) throw LostPrecision();
        require(x.exponent >= 0, "a form is integral");
        if (x.exponent > 0) return 0;
        return BINARY ? 1 : as_integer(x.mantissa).remainder(p);
    }
    // Of a tidy value. Each step y -> y (2 - x y) doubles the digits that are right.
    Value inverse(const Value& x) const {
        if (is_negligible(x)) throw LostPrecision();
        const Mantissa two = from_word(2), opposite = negate(x).mantissa;
        const u64 first_digit = residue({x.mantissa, 0, 1});
        Mantissa y = from_word(inverse_mod(first_digit, p));
        for (int known = 1; known < digits; known *= 2) y = product(y, sum(two, product(opposite, y)));
        return {y, -x.exponent, x.precision - 2 * x.exponent};
    }
    // The number over p^exponent, modulo a divisor of M.
    u64 mantissa_modulo(const Value& x, u64 divisor) const {
        return BINARY ? x.mantissa[0] & (divisor - 1) : as_integer(x.mantissa).remainder(divisor);
    }
    // Modulo M, of a value that must be an integer and be known that far.
    Mantissa whole(const Value& x) const {
        if (x.exponent < 0 || x.precision < digits) throw LostPrecision();
        return as_integer(raised(x.mantissa, x.exponent));
    }
};

}  // namespace ak
