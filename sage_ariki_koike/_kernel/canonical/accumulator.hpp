// A dense vector of polynomials with non-negative coefficients, where one column is built.
#pragma once
#include <limits>

#include "common/column.hpp"

#include "common/vectors.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace ak {

// The top bit of T is a guard. Operands stay below it, so a sum that is too large or a
// difference that is negative sets it before anything can wrap.
template <class T>
class Accumulator {
    // The low bit of each byte, and the factor that gathers these in the top byte.
    static constexpr u64 LOW_BITS = 0x0101010101010101ull, GATHER = 0x0102040810204080ull;
    std::vector<T> cells_;
    std::vector<u8> parities_;  // per row: bit 0 for even exponents, bit 1 for odd ones
    size_t stride_ = 0;
    u32 rows_ = 0;
    int base_ = 0, top_ = 0;  // base_ is even

    // Eight cells at a time, which is SSE2 or NEON. Few entries are longer, so wider vectors gain nothing.
#ifdef AK_PORTABLE
    static constexpr bool VECTOR = false;
#else
    static constexpr bool VECTOR = sizeof(T) == 2;
#endif
    using Eight = VectorOf<u16, 16>::type;
    using Bytes = VectorOf<u8, 8>::type;
    static Eight& eight(T* cells) { return *reinterpret_cast<Eight*>(cells); }
    static u64 low_bytes(Eight x) { return u64(__builtin_convertvector(x, Bytes)); }
    static Eight widen(const u8* bytes, u32 count) {
        u64 word;
        std::memcpy(&word, bytes, 8);
        word &= ~u64(0) >> (64 - 8 * std::min(count, 8u));
#ifdef __SSE2__  // which compilers do not find
        return Eight(_mm_unpacklo_epi8(_mm_cvtsi64_si128(i64(word)), _mm_setzero_si128()));
#else
        return __builtin_convertvector(Bytes(word), Eight);
#endif
    }
    // Move a row to the writer with hardly a branch on its values. False if it needs a wide record.
    bool drain_vector(T* cells, u32 row, int lowest, ColumnWriter& writer) const {
        Eight all = eight(cells);
        u64 word = low_bytes(all);
        u32 first = word ? __builtin_ctzll(word) / 8 : 0, end = word ? 8 - __builtin_clzll(word) / 8 : 0;
        for (u32 t = 8; t + 8 < stride_; t += 8) {
            all |= eight(cells + t);
            word = low_bytes(eight(cells + t));
            first = word && !end ? t + __builtin_ctzll(word) / 8 : first;
            end = word ? t + 8 - __builtin_clzll(word) / 8 : end;
        }
        if (low_bytes(all >> 8)) return false;
        if (!end) return true;
        u8* out = writer.open_narrow(row, lowest + 2 * int(first), end - first);
        if (!out) return false;
        do {
            word = low_bytes(eight(cells + first));
            std::memcpy(out, &word, 8);
            eight(cells + first) = Eight{};
            out += 8;
        } while ((first += 8) < end);
        return true;
    }
    void drain_row(u32 row, ColumnWriter& writer) {
        require(parities_[row] != 3, "an entry has exponents of one parity");
        T* cells = &cells_[row * stride_];
        int lowest = base_ + (parities_[row] >> 1);
        parities_[row] = 0;
        if (VECTOR && drain_vector(cells, row, lowest, writer)) return;
        size_t first = 0, end = stride_;
        while (end && !cells[end - 1]) --end;
        if (!end) return;
        while (!cells[first]) ++first;
        writer.append(row, lowest + 2 * int(first), cells + first, u32(end - first));
        std::fill(cells + first, cells + end, 0);
    }

  public:
    static constexpr u64 LIMIT = std::numeric_limits<T>::max() >> 1;

    // Adds to an accumulator. It is a local value so that its fields stay in registers.
    class Adder {
        T* cells_;
        u8* parities_;
        size_t stride_;
        int base_;
        u64 guard_ = 0;
        Eight guards_{};

      public:
        explicit Adder(Accumulator& to)
            : cells_(to.cells_.data()),
              parities_(to.parities_.data()),
              stride_(to.stride_),
              base_(to.base_) {}

        // Add the entry times q^shift, or subtract `factor` times that.
        template <bool SUBTRACT>
        void apply(u32 row, const Entry& entry, int shift, u32 factor = 1) {
            u32 offset = u32(entry.lowest + shift - base_);
            parities_[row] |= u8(1 + (offset & 1));
            T* cells = cells_ + row * stride_ + (offset >> 1);
            if (VECTOR && __builtin_expect(!entry.wide, 1)) {
                u32 t = 0;
                do {
                    const Eight terms = widen(entry.data + t, entry.length - t);
                    guards_ |= SUBTRACT ? eight(cells + t) -= terms * u16(factor) : eight(cells + t) += terms;
                } while ((t += 8) < entry.length);
                return;
            }
            for (u32 t = 0; t < entry.length; ++t) {
                u64 sum = SUBTRACT ? cells[t] - u64(factor) * entry[t] : cells[t] + u64(entry[t]);
                cells[t] = T(sum);
                guard_ |= sum;
            }
        }
        bool in_range() const {
            if (low_bytes(guards_ >> 15)) return false;
            return guard_ <= LIMIT;
        }
    };

    // Make room for these rows and exponents. All cells are zero before and after.
    void open(u32 rows, int lowest, int highest) {
        rows_ = rows;
        base_ = lowest & ~1;
        top_ = highest;
        stride_ = size_t((highest - base_) / 2 + 8) / 8 * 8 + 8;  // a spare vector keeps rows apart
        if (cells_.size() < rows * stride_) {
            cells_ = {};
            cells_.resize(rows * stride_ + rows * stride_ / 4);
        }
        if (parities_.size() < size_t(rows) + 8) parities_.resize(size_t(rows) + 8);
    }
    void discard() { *this = Accumulator(); }

    u32 coefficient(u32 row, int exponent) const {
        int offset = exponent - base_;
        return parities_[row] >> (offset & 1) & 1 ? cells_[row * stride_ + (offset >> 1)] : 0;
    }
    // Subtract factor (q^j + q^-j) column, or factor * column if j = 0.
    void subtract(const Column& column, u32 factor, int j) {
        require(column.last_row < rows_ && column.top_degree + j <= top_, "positivity");
        Adder adder(*this);
        // A larger product would pass the guard bit by.
        require(u64(factor) * column.coefficient_bits <= LIMIT || column.is_within(LIMIT / factor),
                "positivity");
        column.for_each([&](const Entry& entry) {
            adder.template apply<true>(entry.row, entry, -j, factor);
            if (j) adder.template apply<true>(entry.row, entry, j, factor);
        });
        require(adder.in_range(), "positivity");
    }
    ColumnPtr drain(ColumnWriter& writer) {
        for (u32 start = 0; start < rows_; start += 64) {
            u64 touched = 0;
            for (u32 t = 0; t < 64 && start + t < rows_; t += 8) {
                u64 eight;
                std::memcpy(&eight, &parities_[start + t], 8);
                eight = (eight | eight >> 1) & LOW_BITS;
                touched |= (eight * GATHER) >> 56 << t;  // one bit for each byte
            }
            for (; touched; touched &= touched - 1) drain_row(start + __builtin_ctzll(touched), writer);
        }
        return writer.finish();
    }
};

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the kernel reads bytes as little-endian words");

}  // namespace ak
