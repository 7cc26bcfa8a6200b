// Unsigned integers of L words, which wrap around at R = 2^(64 L).
#pragma once
#include <algorithm>

#include "common/integers.hpp"

namespace ak {

template <int L>
struct Limbs {
    u64 limbs[L];  // the lowest first

    u64& operator[](int t) { return limbs[t]; }
    u64 operator[](int t) const { return limbs[t]; }
    // Two words are the usual case, and compilers have shorter ways for them.
    u128 wide() const { return u128(limbs[1]) << 64 | limbs[0]; }
    void set_wide(u128 x) {
        limbs[0] = u64(x);
        limbs[1] = u64(x >> 64);
    }
    bool is_zero() const {
        u64 any = 0;
        for (u64 limb : limbs) any |= limb;
        return !any;
    }
    // Of a number that is not zero.
    int trailing_zeros() const {
        int t = 0;
        while (!limbs[t]) ++t;
        return 64 * t + __builtin_ctzll(limbs[t]);
    }
    void add(const Limbs& y) {
        if constexpr (L == 2) return set_wide(wide() + y.wide());
        u128 carry = 0;
#pragma GCC unroll 9
        for (int t = 0; t < L; ++t) {
            carry += u128(limbs[t]) + y[t];
            limbs[t] = u64(carry);
            carry >>= 64;
        }
    }
    // Returns whether the result wrapped around.
    bool subtract(const Limbs& y) {
        bool borrow = false;
        for (int t = 0; t < L; ++t) {
            const u128 difference = u128(limbs[t]) - y[t] - borrow;
            limbs[t] = u64(difference);
            borrow = difference >> 64;
        }
        return borrow;
    }
    // Multiply by a word, and return the word that is carried out.
    u64 scale(u64 factor) {
        u128 carry = 0;
        for (int t = 0; t < L; ++t) {
            carry += u128(limbs[t]) * factor;
            limbs[t] = u64(carry);
            carry >>= 64;
        }
        return u64(carry);
    }
    // The product modulo R.
    Limbs low_product(const Limbs& y) const {
        Limbs z{};
        if constexpr (L == 2) {
            z.set_wide(wide() * y.wide());
            return z;
        }
#pragma GCC unroll 8
        for (int s = 0; s < L; ++s) {
            u128 carry = 0;
#pragma GCC unroll 8
            for (int t = 0; s + t < L; ++t) {
                carry += u128(limbs[s]) * y[t] + z[s + t];
                z[s + t] = u64(carry);
                carry >>= 64;
            }
        }
        return z;
    }
    // With a word to spare, for sums.
    Limbs<2 * L + 1> whole_product(const Limbs& y) const {
        Limbs<2 * L + 1> z{};
#pragma GCC unroll 8
        for (int s = 0; s < L; ++s) {
            u64 carry = 0;
#pragma GCC unroll 8
            for (int t = 0; t < L; ++t) {
                const u128 word = u128(limbs[s]) * y[t] + z[s + t] + carry;
                z[s + t] = u64(word);
                carry = u64(word >> 64);
            }
            z[s + L] = carry;
        }
        return z;
    }
    // Divide by an odd number, given its inverse modulo 2^64. False, and no change, unless that is exact.
    bool divide_exactly(u64 odd, u64 inverse) {
        Limbs quotient;
        u64 borrow = 0;
        for (int t = 0; t < L; ++t) {
            quotient[t] = (limbs[t] - borrow) * inverse;
            borrow = u64(u128(quotient[t]) * odd >> 64) + (limbs[t] < borrow);
        }
        if (borrow) return false;
        *this = quotient;
        return true;
    }
    u64 remainder(u64 divisor) const {
        u64 rest = limbs[L - 1] % divisor;
        for (int t = L - 2; t >= 0; --t) rest = u64((u128(rest) << 64 | limbs[t]) % divisor);
        return rest;
    }
    // The 64 bits from bit `from` up, where those outside the number are zero.
    u64 window(int from) const {
        auto limb = [&](int t) { return u128(0 <= t && t < L ? limbs[t] : 0); };
        const int word = from >> 6, bit = from & 63;  // these round down for a negative `from` too
        return u64((limb(word) | limb(word + 1) << 64) >> bit);
    }
    // Times 2^bits, rounded down.
    Limbs shifted(int bits) const {
        Limbs z{};
        if constexpr (L == 2) {
            if (-128 < bits && bits < 128) z.set_wide(bits < 0 ? wide() >> -bits : wide() << bits);
            return z;
        }
        for (int t = 0; t < L; ++t) z[t] = window(64 * t - bits);
        return z;
    }
};

}  // namespace ak
