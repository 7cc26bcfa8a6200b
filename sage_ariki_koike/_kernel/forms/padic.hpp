// p-adic numbers that know how many of their digits are right.
#pragma once
#include <algorithm>

#include "forms/modular.hpp"

namespace ak {

// A result would need a digit that is not known. The caller starts again with longer numbers.
struct LostPrecision : std::exception {};

// Unsigned integers modulo R = 2^(64 L).
template <int L>
struct Limbs {
    u64 limbs[L];

    u64& operator[](int t) { return limbs[t]; }
    u64 operator[](int t) const { return limbs[t]; }
    bool is_zero() const {
        return std::all_of(limbs, limbs + L, [](u64 x) { return !x; });
    }
    bool add(const Limbs& y) {
        u128 carry = 0;
        for (int t = 0; t < L; ++t, carry >>= 64) limbs[t] = u64(carry += u128(limbs[t]) + y[t]);
        return carry;
    }
    bool subtract(const Limbs& y) {
        bool borrow = false;
        for (int t = 0; t < L; ++t) {
            const u128 difference = u128(limbs[t]) - y[t] - borrow;
            limbs[t] = u64(difference);
            borrow = difference >> 64;
        }
        return borrow;
    }
    Limbs low_product(const Limbs& y) const {
        Limbs z{};
#pragma GCC unroll 8
        for (int s = 0; s < L; ++s) {
            u128 carry = 0;
#pragma GCC unroll 8
            for (int t = 0; s + t < L; ++t, carry >>= 64)
                z[s + t] = u64(carry += u128(limbs[s]) * y[t] + z[s + t]);
        }
        return z;
    }
    u64 scale(u64 factor) {
        u128 carry = 0;
        for (int t = 0; t < L; ++t, carry >>= 64) limbs[t] = u64(carry += u128(limbs[t]) * factor);
        return u64(carry);
    }
    // Divide by an odd number, given its inverse. False, and no change, unless that is exact.
    bool divide_exactly(u64 odd, u64 inverse) {
        Limbs quotient;
        u64 borrow = 0;
        for (int t = 0; t < L; ++t) {
            quotient[t] = (limbs[t] - borrow) * inverse;
            borrow = u64(u128(quotient[t]) * odd >> 64) + (limbs[t] < borrow);
        }
        if (!borrow) *this = quotient;
        return !borrow;
    }
    // The 64 bits from bit `from` up, where those outside the number are zero.
    u64 window(int from) const {
        auto limb = [&](int t) { return u128(0 <= t && t < L ? limbs[t] : 0); };
        return u64((limb(from >> 6) | limb((from >> 6) + 1) << 64) >> (from & 63));
    }
    Limbs shifted(int bits) const {
        Limbs z;
        for (int t = 0; t < L; ++t) z[t] = window(64 * t - bits);
        return z;
    }
};

// A mantissa is an integer modulo M = p^digits: for p = 2 that is R itself, and else the largest
// power below R / 2, in Montgomery's form.
template <int L, bool BINARY>
class Padics {
  public:
    using Mantissa = Limbs<L>;
    // p^exponent * mantissa, up to a multiple of p^precision. After `tidy` the mantissa is a unit,
    // or nothing is known but that the number is such a multiple.
    struct Value {
        Mantissa mantissa;
        int exponent, precision;
    };
    const u64 p;
    int digits = 0;

  private:
    static constexpr int EXACT = 1 << 28;
    Mantissa modulus_{{1}}, square_{{1}}, inverse_{};  // M, R^2 modulo M, and -1 / M modulo R
    u64 p_inverse_ = 0;
    std::vector<Mantissa> powers_;
    std::vector<Value> integers_, reciprocals_;

    Mantissa sum(Mantissa x, const Mantissa& y) const {
        x.add(y);
        if constexpr (!BINARY)
            if (Mantissa less = x; !less.subtract(modulus_)) return less;
        return x;
    }
    Mantissa product(const Mantissa& x, const Mantissa& y) const {
        if constexpr (BINARY) return x.low_product(y);
        Mantissa z{};
#pragma GCC unroll 8
        for (int s = 0; s < L; ++s) {
            u128 a = u128(x[0]) * y[s] + z[0];
            const u64 factor = u64(a) * inverse_[0];
            u128 b = u128(factor) * modulus_[0] + u64(a);
#pragma GCC unroll 8
            for (int t = 1; t < L; ++t) {
                a = u128(x[t]) * y[s] + z[t] + u64(a >> 64);
                b = u128(factor) * modulus_[t] + u64(a) + u64(b >> 64);
                z[t - 1] = u64(b);
            }
            z[L - 1] = u64(a >> 64) + u64(b >> 64);
        }
        return sum(z, Mantissa{});
    }
    Mantissa raised(const Mantissa& x, int by) const {
        if (by >= digits) return {};
        return !by ? x : BINARY ? x.shifted(by) : product(x, powers_[by]);
    }
    Value natural(u64 x) const {
        if (!x) return zero();
        int exponent = 0;
        for (; x % p == 0; x /= p) ++exponent;
        return {BINARY ? Mantissa{{x}} : product(square_, Mantissa{{x}}), exponent, exponent + digits};
    }

  public:
    Padics(u64 p, size_t largest) : p(p) {
        static_assert(L >= 2, "a word must be below the modulus");
        if (BINARY) {
            digits = 64 * L;
        } else {
            for (Mantissa next = modulus_; !next.scale(p) && !(next[L - 1] >> 63); ++digits) modulus_ = next;
            p_inverse_ = inverse_word(p);
            inverse_.subtract(Mantissa{{1}});
            for (int t = 0; t < digits; ++t) inverse_ = inverse_.low_product(odd_inverse());
            for (int t = 0; t < 128 * L; ++t) square_ = sum(square_, square_);
            for (powers_.push_back(natural(1).mantissa); int(powers_.size()) < digits;)
                powers_.push_back(product(powers_.back(), product(square_, Mantissa{{p}})));
        }
        for (size_t x = 0; x <= largest; ++x) integers_.push_back(natural(x));
        for (size_t x = 0; x <= largest; ++x) reciprocals_.push_back(x ? inverse(integers_[x]) : zero());
    }
    static Value zero() { return {{}, EXACT, EXACT}; }
    static bool is_zero(const Value& x) { return x.exponent >= EXACT; }
    // For a tidy value: whether it cannot be told from zero.
    static bool is_negligible(const Value& x) { return x.exponent >= x.precision; }

    Value integer(i64 x) const {
        const u64 size = u64(x < 0 ? -x : x);
        const Value value = size < integers_.size() ? integers_[size] : natural(size);
        return x < 0 ? negate(value) : value;
    }
    Value reciprocal(int x) const { return x < 0 ? negate(reciprocals_[-x]) : reciprocals_[x]; }
    Value negate(Value x) const {
        Mantissa opposite = BINARY || x.mantissa.is_zero() ? Mantissa{} : modulus_;
        opposite.subtract(x.mantissa);
        return {opposite, x.exponent, x.precision};
    }
    Value multiply(const Value& x, const Value& y) const {
        if (is_zero(x) || is_zero(y)) return zero();
        return {product(x.mantissa, y.mantissa), x.exponent + y.exponent,
                std::min(x.exponent + y.precision, y.exponent + x.precision)};
    }
    Value add(const Value& x, const Value& y) const {
        const bool swap = y.exponent < x.exponent;
        const Value &low = swap ? y : x, &high = swap ? x : y;
        return {sum(low.mantissa, raised(high.mantissa, high.exponent - low.exponent)), low.exponent,
                std::min(x.precision, y.precision)};
    }
    Value tidy(Value x) const {
        if (x.mantissa.is_zero()) return {{}, x.precision, x.precision};
        if constexpr (BINARY) {
            int t = 0;
            while (!x.mantissa[t]) ++t;
            const int twos = 64 * t + __builtin_ctzll(x.mantissa[t]);
            if (twos) x.mantissa = x.mantissa.shifted(-twos), x.exponent += twos;
        } else {
            while (x.exponent < x.precision && x.mantissa.divide_exactly(p, p_inverse_)) ++x.exponent;
        }
        return is_negligible(x) ? Value{{}, x.precision, x.precision} : x;
    }
    // Of a tidy value that must be an integer.
    u64 residue(const Value& x) const {
        if (x.precision < 1) throw LostPrecision();
        require(x.exponent >= 0, "a form is integral");
        if (x.exponent) return 0;
        if (BINARY) return 1;
        const Mantissa plain = product(x.mantissa, Mantissa{{1}});
        u64 rest = 0;
        for (int t = L; t--;) rest = u64((u128(rest) << 64 | plain[t]) % p);
        return rest;
    }
    // Of a tidy value.
    Value inverse(const Value& x) const {
        if (is_negligible(x)) throw LostPrecision();
        const Mantissa two = BINARY ? Mantissa{{2}} : natural(2).mantissa;
        const Mantissa opposite = negate(x).mantissa;
        Mantissa y = natural(inverse_mod(residue({x.mantissa, 0, 1}), p)).mantissa;
        for (int known = 1; known < digits; known *= 2) y = product(y, sum(two, product(opposite, y)));
        return {y, -x.exponent, x.precision - 2 * x.exponent};
    }
    // The fractional part of x p^shift, as L words after the binary point, rounded down.
    Mantissa fraction(const Value& x, int shift) const {
        if (x.precision + shift < 0) throw LostPrecision();
        if (x.exponent + shift >= 0) return {};
        const Mantissa over_modulus = raised(x.mantissa, digits + x.exponent + shift);
        // If y R = q M + r, then r is Montgomery's form of y, and q = -r / M modulo R.
        return BINARY ? over_modulus : over_modulus.low_product(inverse_);
    }
    // x p^shift, an integer, modulo p^count.
    Mantissa lowest_digits(const Value& x, int shift, int count) const {
        if (x.precision + shift < count) throw LostPrecision();
        Mantissa y = raised(x.mantissa, x.exponent + shift);
        if (BINARY) return y.shifted(digits - count).shifted(count - digits);
        for (y = product(raised(y, digits - count), Mantissa{{1}}); count < digits;) {
            u64 power = 1, inverse = 1;
            for (; count < digits && u128(power) * p >> 64 == 0; ++count) power *= p, inverse *= p_inverse_;
            y.divide_exactly(power, inverse);
        }
        return y;
    }

  private:
    // 1 / p modulo R.
    Mantissa odd_inverse() const {
        Mantissa x{{p_inverse_}};
        for (int known = 1; known < L; known *= 2) {
            Mantissa step{{2}};
            step.subtract(x.low_product(Mantissa{{p}}));
            x = x.low_product(step);
        }
        return x;
    }
};

}  // namespace ak
