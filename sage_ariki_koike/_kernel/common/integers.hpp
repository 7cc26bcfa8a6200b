// Integer types, and the checks that keep a wrong number from leaving the kernel.
#pragma once
#include <cstdint>
#include <stdexcept>
#include <string>

namespace ak {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i64 = std::int64_t;
using u128 = unsigned __int128;

constexpr u32 NONE = ~u32(0);
constexpr int FAR_DEGREE = 1 << 30;  // past every exponent
// Odd multipliers that mix bits well: 2^64 over the golden ratio, and one of SplitMix64.
constexpr u64 GOLDEN = 0x9E3779B97F4A7C15ull, SCRAMBLE = 0xBF58476D1CE4E5B9ull;

// A theorem that the kernel relies on has failed: no result is better than a wrong one.
inline void require(bool holds, const char* theorem) {
    if (!holds) throw std::logic_error(std::string("internal error, please report: ") + theorem);
}

[[noreturn]] inline void overflow() {
    throw std::overflow_error("a coefficient is too large for the kernel's integers");
}

inline i64 multiply_add(i64 sum, i64 a, i64 b) {
    i64 product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(sum, product, &sum)) overflow();
    return sum;
}

}  // namespace ak
